"""The worked steps of a motorcycle's axle. `axlelib.notebook.steps` lists the public ones."""
