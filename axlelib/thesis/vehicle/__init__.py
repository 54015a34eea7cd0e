"""What the audit knows of a vehicle."""
