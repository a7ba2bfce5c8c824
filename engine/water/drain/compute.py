"""Computes a drain check: the chosen variant, the others beside it, and the warnings."""

from collections.abc import Iterator
from itertools import product

from engine.check.context import Context
from engine.document.data_tables import Origin
from engine.section import lines
from engine.text.errors import CheckError
from engine.text.language import Message
from engine.water.drain.curves import lowered_table, natural_table
from engine.water.drain.design import DEEPEST_TRENCH, Design, design, timing
from engine.water.drain.inputs import DrainInputs, Penetration, Position, Sides
from engine.water.drain.placing import place
from engine.water.drain.result import DrainResult, Variant
from engine.water.drain.site import Site, read_site

_THINNEST_BEDDING = 0.1
_FLATTEST_PIPE = 0.003
_LEVEL_TABLE = 0.5
"""A water table that rises by less than this towards the slopes counts as level."""


def compute(context: Context, inputs: DrainInputs) -> DrainResult:
    site = read_site(context, inputs)
    given = inputs.depth if inputs.applies("depth") else None
    wanted = site.needed_lowering.value > 0 or given is not None or inputs.penetration is Penetration.PERFECT
    if not wanted or site.water_yield.drained_porosity.value <= 0:
        return DrainResult(site, None, lines.as_points(natural_table(site)))
    has_ditches = all(side in site.ditches for side in inputs.sides.directions)
    usual = Position.UNDER_DITCH if has_ditches else Position.BEHIND_DITCH
    placing = place(site, inputs.sides, context.choose("position", usual, Origin.DRAWING))
    chosen = design(site, placing, inputs.penetration, given)
    context.choose("penetration", chosen.penetration if inputs.penetration is None else None, Origin.COMPUTED)
    if inputs.applies("depth"):
        context.take("depth", chosen.automatic_depth, Origin.COMPUTED)
    for warning in _warnings(site, chosen):
        context.warn(warning)
    timed = None
    if placing.far_distance is not None and chosen.least is not None:
        timed = timing(site, placing, max(chosen.least.depth.value, inputs.pipe_top))
    variants = tuple(_variants(site)) if chosen.least is not None else ()
    return DrainResult(site, chosen, lowered_table(site, chosen), timed, variants)


def _variants(site: Site) -> Iterator[Variant]:
    """Each variant at its own least depth; perfect ones only where a trench can reach the aquiclude."""
    one_side = Sides.RIGHT if site.inputs.sides is Sides.BOTH else site.inputs.sides
    reachable = site.edge.value - site.aquiclude.value <= DEEPEST_TRENCH
    kinds = tuple(Penetration) if reachable else (Penetration.IMPERFECT,)
    for sides, position, penetration in product((Sides.BOTH, one_side), Position, kinds):
        try:
            yield Variant(
                sides, position, penetration, design(site, place(site, sides, position), penetration)
            )
        except CheckError as error:
            yield Variant(sides, position, penetration, None, error.message)


def _warnings(site: Site, chosen: Design) -> Iterator[Message]:
    inputs, geometry, piping = site.inputs, site.geometry, chosen.piping
    if chosen.depth.value > DEEPEST_TRENCH:
        yield Message("The trench is deeper than {limit} m, beyond the method's range.", limit=DEEPEST_TRENCH)
    if piping.pipe.diameter.value + _THINNEST_BEDDING > inputs.pipe_top + 1e-9:
        yield Message(
            "A pipe of {size} mm on its filter stands higher than assumed: "
            "set the height of the pipe's top to {height:.2f} m or more.",
            size=piping.pipe.diameter_mm,
            height=piping.pipe.diameter.value + _THINNEST_BEDDING,
        )
    if piping.gradient.value < _FLATTEST_PIPE - 1e-12:
        yield Message("The pipe is flatter than {limit} and may silt up.", limit=_FLATTEST_PIPE)
    if not inputs.count_seepage_face and chosen.flow.face.value > inputs.margin:
        yield Message("The seepage face is higher than the margin: add it to the depth.")
    if site.water.value > site.edge.value:
        yield Message("The groundwater stands above the formation: check its level.")
    others = {
        stratum.soil.name: None
        for x in chosen.placing.centres
        for stratum in geometry.strata(x)
        if stratum.soil != site.soil
        and min(stratum.top, site.water.value) - max(stratum.bottom, chosen.flow.datum) > 0.05
    }
    if others:
        yield Message(
            "Below the water the trench also cuts {others}; the whole flow is computed for «{soil}».",
            others=", ".join(f"«{name}»" for name in others),
            soil=site.soil.name,
        )
    reach, centres = chosen.flow.reach.value, chosen.placing.centres
    near = lines.between(natural_table(site), centres[0] - reach, centres[-1] + reach)
    if (rise := float(near[:, 1].max()) - site.water.value) > _LEVEL_TABLE:
        yield Message(
            "Within the drain's reach the water table is up to {rise:.2f} m above the design level. "
            "The method takes it as level, so the inflow and the drying time may be greater.",
            rise=rise,
        )
