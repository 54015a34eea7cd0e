"""From notebooks to files: papermill runs, the exporters, and class packs."""
