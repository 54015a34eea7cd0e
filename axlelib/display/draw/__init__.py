"""The figures of a motorcycle's axle. `axlelib.notebook.draw` lists the public ones."""
