"""Shaft files, and the notebook that a report of one is made from."""
