"""What users type and save, checked and turned into numbers."""
