"""What the audit knows of a shaft."""
