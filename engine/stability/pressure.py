"""The landslide pressure along a surface, by Shakhunyants."""

import numpy as np

from engine.section.lines import Floats
from engine.stability.trial import Trial


def landslide_pressure(trial: Trial, required: float) -> Floats:
    """(edges, 2): world x and the pressure E that the mass above passes on there, from the head down.

    E is the running sum of the required factor times the driving forces, less the holding ones,
    so it ends at zero when the factor is just the required one.
    """
    assert trial.slices is not None
    rows, terrain = trial.rows, trial.solver.terrain
    downhill = slice(None, None, -int(trial.slices.sign[0, 0]))
    surplus = required * terrain.scenario.divisor * rows.values("driving") - rows.values("holding")
    return np.column_stack(
        [rows.edges[downhill, 0] + terrain.origin[0], np.append(0, np.cumsum(surplus[downhill]))]
    )
