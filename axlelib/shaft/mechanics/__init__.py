"""A shaft in two planes, with a torque, steps and notches. Start reading at `shaft.py`."""
