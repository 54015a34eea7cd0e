"""Setting and marking a class: from its list to its gradebook."""
