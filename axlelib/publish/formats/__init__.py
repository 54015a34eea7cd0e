"""A document as a file: PDF, HTML or Word."""
