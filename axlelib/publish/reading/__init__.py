"""An executed notebook, read as JupyterLab shows it.

Prose and outputs all become HTML, and `tags` reduces that to what every format can set.
"""
