"""The strip loads of a railway track (table 3.3 of the floodplain text) and of its trains."""

from engine.project.section import Load, LoadKind
from engine.project.track import Locomotive, Rail, Sleeper

TRACK_SPACING = 4.1
"""Metres between the axes of two tracks."""
LIMIT_PRESSURE = 80.0
"""The train pressure, in kPa, that a sound formation is allowed to carry."""

# For R75, R65 and R50 rails, by the number of tracks and the sleeper.
_PRESSURES = {
    (1, Sleeper.TIMBER): (14.9, 14.1, 14.0),
    (1, Sleeper.CONCRETE): (15.9, 15.1, 15.1),
    (1, Sleeper.SLAB): (21.0, 21.0, 21.0),
    (2, Sleeper.TIMBER): (16.1, 15.4, 14.3),
    (2, Sleeper.CONCRETE): (17.1, 16.4, 15.8),
    (2, Sleeper.SLAB): (21.0, 21.0, 20.8),
}
_WIDTHS = {
    (1, Sleeper.TIMBER): (5.0, 4.7, 4.4),
    (1, Sleeper.CONCRETE): (5.0, 4.7, 4.4),
    (1, Sleeper.SLAB): (4.3, 4.3, 4.3),
    (2, Sleeper.TIMBER): (9.1, 8.8, 8.5),
    (2, Sleeper.CONCRETE): (9.1, 8.8, 8.5),
    (2, Sleeper.SLAB): (8.4, 8.4, 8.4),
}


def train_pressure(locomotive: Locomotive, sleeper: Sleeper) -> float:
    """p = 2·P·n/(l·a), in kPa, on a strip as wide as the sleeper is long."""
    bogie = locomotive.bogie
    if bogie is None:
        return LIMIT_PRESSURE
    return 2 * bogie.wheel_load * bogie.axles / (bogie.rigid_base * sleeper.length)


def track_structure(tracks: int, rail: Rail, sleeper: Sleeper) -> tuple[float, float]:
    """The pressure (kPa) and the width (m) of the ballast, sleepers and rails of one or two tracks."""
    column = list(Rail).index(rail)
    return _PRESSURES[tracks, sleeper][column], _WIDTHS[tracks, sleeper][column]


def track_loads(
    axis: float = 0.0,
    tracks: int = 1,
    rail: Rail = Rail.R65,
    sleeper: Sleeper = Sleeper.CONCRETE,
    locomotive: Locomotive = Locomotive.LIMIT,
) -> tuple[Load, ...]:
    """The track structure, then a train on each of one or two tracks, about the formation's axis."""

    def strip(kind: LoadKind, centre: float, pressure: float, width: float) -> Load:
        start, end = round(centre - width / 2, 6), round(centre + width / 2, 6)
        return Load.build({"kind": kind, "start": start, "end": end, "pressure": round(pressure, 2)})

    centres = (axis,) if tracks == 1 else (axis - TRACK_SPACING / 2, axis + TRACK_SPACING / 2)
    train = train_pressure(locomotive, sleeper)
    return (
        strip(LoadKind.TRACK, axis, *track_structure(tracks, rail, sleeper)),
        *(strip(LoadKind.TRAIN, centre, train, sleeper.length) for centre in centres),
    )
