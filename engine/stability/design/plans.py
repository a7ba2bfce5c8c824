"""A face as tiers and a berm, and the section that has such faces."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from engine.project.section import Earthwork, Layer, Section
from engine.section import lines
from engine.section.columns import FAR_BELOW, Zone, compile_columns
from engine.section.geometry import Geometry
from engine.section.lines import Floats
from engine.section.profile import Face
from engine.stability.scenario import Scenario

_NEGLIGIBLE_AREA = 0.05
_SHORTEST_TIER = 1.0
_ROOM = 1.5
"""Heights of level ground kept beyond a new toe or crest, for the surfaces that end there."""


@dataclass(frozen=True)
class Plan:
    """Tiers are listed from the top. The berm's outer edge lies at the foot of the last tier above it."""

    feet: tuple[float, ...]
    """The level of each tier's foot."""
    slopes: tuple[float, ...]
    above_berm: int | None = None
    """How many tiers lie above the berm; None if there is no berm."""
    berm_width: float = 0.0
    crossfall: float = 0.0

    @classmethod
    def of(cls, face: Face, tier_height: float, berm_level: float | None, crossfall: float) -> "Plan":
        """Tiers of one height, down from the crest and the berm; a short remainder joins the one above."""

        def feet(top: float, bottom: float) -> list[float]:
            return [*np.arange(top - tier_height, bottom + _SHORTEST_TIER, -tier_height).tolist(), bottom]

        crest, toe = face.crest[1], face.toe[1]
        if berm_level is None:
            return cls(tuple(feet(crest, toe)), ())
        upper = feet(crest, berm_level)
        return cls((*upper, *feet(berm_level, toe)), (), len(upper), crossfall=crossfall)

    @property
    def berm_level(self) -> float | None:
        return None if self.above_berm is None else self.feet[self.above_berm - 1]

    def under_berm(self, tier: int) -> bool:
        return self.above_berm is not None and tier >= self.above_berm

    def with_slope(self, tier: int, slope: float) -> "Plan":
        return replace(self, slopes=(*self.slopes[:tier], slope, *self.slopes[tier + 1 :]))

    def tiers(self, face: Face, *, cut: bool) -> Floats:
        """(tiers, 2, 2): each tier's top and foot. A fill hangs from its crest; a cut stands on its toe."""
        inner_edge = (
            -np.inf if self.berm_level is None else self.berm_level + self.crossfall * self.berm_width
        )
        (x, y), ends = face.crest, []
        for tier, (foot, slope) in enumerate(zip(self.feet, self.slopes, strict=True)):
            if tier == self.above_berm:
                x, y = x + face.direction * self.berm_width, self.feet[tier - 1]
            level = foot if self.under_berm(tier) else min(max(foot, inner_edge), y)
            ends.append([(x, y), (x + face.direction * slope * (y - level), level)])
            x, y = ends[-1][1]
        return np.asarray(np.array(ends) + np.array([(face.toe[0] - x) * cut, 0]))


def natural_ground(geometry: Geometry) -> Floats:
    """The ground before the earthwork: straight between the toes of a fill or the crests of a cut."""
    profile, ground = geometry.profile, np.array(geometry.section.ground)
    outer = [face.crest if profile.earthwork is Earthwork.CUT else face.toe for face in profile.faces]
    left = ground[ground[:, 0] < outer[0][0]] if profile.left else np.array([[geometry.left, outer[0][1]]])
    right = (
        ground[ground[:, 0] > outer[-1][0]] if profile.right else np.array([[geometry.right, outer[-1][1]]])
    )
    return np.vstack([left, outer, right])


def is_symmetric(geometry: Geometry, scenarios: Iterable[Scenario]) -> bool:
    """Whether the ground, layers, water and loads are the same on both sides of the axis, to a millimetre."""
    axis = geometry.profile.axis

    def mirrors(line: Floats) -> bool:
        x = line[:, 0]
        return bool(np.allclose(lines.levels(line, x), lines.levels(line, 2 * axis - x), rtol=0, atol=1e-3))

    waters = [line for scenario in scenarios for line in scenario.water_lines(geometry) if line is not None]
    strips = [
        (load.kind, round(x1 - axis, 3), p1, round(x2 - axis, 3), p2)
        for load in geometry.section.loads
        for (x1, p1), (x2, p2) in [load.ends]
    ]
    return (
        all(not paint.closed and mirrors(paint.line) for paint in geometry.paints)
        and all(mirrors(line) for line in (geometry.ground, *waters))
        and sorted(strips) == sorted((kind, -x2, p2, -x1, p1) for kind, x1, p1, x2, p2 in strips)
    )


def earthwork_area(geometry: Geometry, section: Section) -> float:
    """The area of fill or of cut that a section has against the natural ground of `geometry`."""
    ground = np.array(section.ground)
    natural = lines.between(natural_ground(geometry), ground[0, 0], ground[-1, 0])
    return abs(lines.area_under(ground) - lines.area_under(natural))


def redrawn(geometry: Geometry, plans: Mapping[Face, Plan]) -> Section:
    """The section with some of its faces replaced, widened if they need the room."""
    profile, section = geometry.profile, geometry.section
    cut, natural, line = (
        profile.earthwork is Earthwork.CUT,
        natural_ground(geometry),
        np.array(section.ground),
    )
    beyond = natural[:, 1].max() + 1 if cut else natural[:, 1].min() - 1
    left, right = geometry.left, geometry.right
    for face, plan in plans.items():
        tiers = plan.tiers(face, cut=cut).reshape(-1, 2)
        outward, slope = (tiers[::-1], plan.slopes[0]) if cut else (tiers, plan.slopes[-1])
        away = -face.direction if cut else face.direction
        reach = outward[-1, 0] + away * _ROOM * face.height
        left, right = min(left, np.floor(reach)), max(right, np.ceil(reach))
        # The face runs on past the natural ground, which then cuts it off.
        outward = np.vstack([outward, [outward[-1, 0] + away * slope * abs(beyond - outward[-1, 1]), beyond]])
        kept = line[away * (line[:, 0] - outward[0, 0]) < -1e-9]
        line = np.vstack([kept, outward] if away > 0 else [outward[::-1], kept])
    ground = lines.envelope(lines.between(natural, left, right), line, upper=not cut).round(3)
    water = section.water
    if geometry.table is not None:
        water = water.model_copy(
            update={"table": lines.as_points(kept_underground(geometry, geometry.table, ground))}
        )
    pinned = (
        {} if profile.earthwork is Earthwork.SLOPE else {"earthwork": profile.earthwork, "axis": profile.axis}
    )
    changes = {
        "ground": lines.as_points(ground),
        "water": water,
        "layers": _layers(geometry, ground),
        **pinned,
    }
    return section.model_copy(update=changes)


def _layers(geometry: Geometry, ground: Floats) -> tuple[Layer, ...]:
    """The layers, and one more if soil added to a fill would otherwise be painted as something else."""
    section, profile = geometry.section, geometry.profile
    old = lines.between(geometry.ground, ground[0, 0], ground[-1, 0])
    if profile.earthwork is not Earthwork.EMBANKMENT:
        return section.layers
    strata = geometry.strata(profile.axis)
    middle = profile.level - profile.height / 2
    fill = next((stratum.soil for stratum in strata if stratum.bottom <= middle), strata[0].soil)
    columns = compile_columns(ground, geometry.material_of(0), geometry.paints, old)
    added = (columns.zone == Zone.DRY) & (columns.left > FAR_BELOW)
    thickness = -np.diff(columns.left + columns.right, append=2 * FAR_BELOW) / 2
    foreign = added & (columns.material != geometry.soils.index(fill))
    if (thickness * foreign * np.diff(columns.edges)[:, None]).sum() < _NEGLIGIBLE_AREA:
        return section.layers
    lid = [(x, ground[:, 1].max() + 1) for x in old[[-1, 0], 0]]
    return (*section.layers, Layer(soil=fill.name, outline=lines.as_points(np.vstack([old, lid]))))


def kept_underground(geometry: Geometry, table: Floats, ground: Floats) -> Floats:
    """A water table that seeps out of a new face instead of standing against it and holding it up."""
    flooded = lines.envelope(table, geometry.ground, upper=True)
    standing = flooded[flooded[:, 1] > lines.levels(geometry.ground, flooded[:, 0]) + 0.02, 1]
    if standing.size:
        ground = lines.envelope(ground, [(0, standing.max()), (1, standing.max())], upper=True)
    lowered = lines.envelope(ground, table, upper=False)
    untouched = np.allclose(lines.levels(table, lowered[:, 0]), lowered[:, 1])
    return table if untouched else lowered
