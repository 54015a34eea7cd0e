"""The wing that audits anyone's paper. Start reading at `audit.py`."""
