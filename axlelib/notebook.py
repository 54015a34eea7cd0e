"""All that the notebooks need beyond the mechanics in `axlelib` itself."""

from axlelib.display import draw, steps
from axlelib.inputs.cells import check_parameters
from axlelib.inputs.tables import torsion_shaft

__all__ = ["check_parameters", "draw", "steps", "torsion_shaft"]
