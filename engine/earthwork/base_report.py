"""How the earthwork loads its base: the part that several chapters print."""

from collections.abc import Iterator

from engine.document.blocks import Block, Column, Formula, Table, Term, Text
from engine.earthwork.base import ENDLESS, Base
from engine.earthwork.diagrams import edge_angles
from engine.project.section import Earthwork
from engine.text.language import N_, tr
from engine.text.units import Unit

BASE_REMEDIES = (
    N_("flatten the slopes or add loading berms"),
    N_("sink the embankment into the base, or replace the weak soil"),
    N_("fill in stages, letting the base consolidate and gain strength"),
)


def strip_formulas() -> Iterator[Formula]:
    """One strip's three stresses; with k = 0 they are those of a uniform strip."""
    limits = r"\right]_{β_2}^{β_1}"
    half_sine, sine_squared = r"\frac{\text{sin}\,2β}{2}", r"\text{sin}^2 β"
    yield Formula(
        tr("Vertical stress under a strip whose pressure changes linearly"),
        rf"σ_z = \frac{{1}}{{π}} \left[p_x \left(β + {half_sine}\right) "
        rf"- k \cdot z \cdot {sine_squared}{limits}",
        [
            Term("p_x", tr("Pressure of the strip, continued to the point's vertical"), Unit.KPA),
            Term("k", tr("Growth of the pressure per metre to the right")),
            Term("z", tr("Depth of the point below the strip"), Unit.M),
            *edge_angles(),
        ],
    )
    yield Formula(
        tr("Horizontal stress"),
        rf"σ_x = \frac{{1}}{{π}} \left[p_x \left(β - {half_sine}\right) "
        rf"+ k \cdot z \left({sine_squared} + 2\,\text{{ln}}\,\text{{cos}}\,β\right){limits}",
    )
    yield Formula(
        tr("Shear stress"),
        rf"τ = \frac{{1}}{{π}} \left[p_x \cdot {sine_squared} "
        rf"- k \cdot z \left(β - {half_sine}\right){limits}",
    )


def principal_formula() -> Formula:
    return Formula(
        tr("Principal stresses"),
        r"σ_{1,2} = \frac{σ_z + σ_x}{2} \pm \sqrt{\left(\frac{σ_z - σ_x}{2}\right)^2 + τ^2}",
    )


def loading_blocks(base: Base) -> Iterator[Block]:
    """The assumptions, and the table of the strips."""
    if base.geometry.profile.earthwork is Earthwork.EMBANKMENT or not base.fill_strips:
        surface = tr("The base is taken as an elastic half-space whose surface is the original ground.")
    else:
        surface = tr(
            "The ground is taken as an elastic half-space whose surface lies at the level of the cut's floor "
            "or the slope's foot; the soil above that level is a load that goes on past the section's edges."
        )
    rest = tr(
        "The weight of the soil above this surface is replaced by a chain of strips with linearly changing "
        "pressure, each load acts from the level at which it stands, and the stresses from all the strips "
        "are added. Soil below the water table is buoyed up. Compression is positive."
    )
    yield Text(f"{surface} {rest}")
    named = [
        *((tr("Weight of soil"), strip) for strip in base.fill_strips),
        *(
            (load.name or load.kind.label, strip)
            for load, strip in zip(base.loads, base.load_strips, strict=True)
        ),
    ]
    left, right = base.geometry.left - ENDLESS / 2, base.geometry.right + ENDLESS / 2
    yield Table(
        tr("Strip loads on the base"),
        [
            Column(tr("Load")),
            Column(tr("From"), "x_1", Unit.M, 2),
            Column(tr("To"), "x_2", Unit.M, 2),
            Column(tr("Pressure"), "p_1", Unit.KPA, 1),
            Column(tr("Pressure"), "p_2", Unit.KPA, 1),
            Column(tr("Height above the base"), "", Unit.M, 2),
        ],
        [
            [
                name,
                strip.left if strip.left > left else "−∞",
                strip.right if strip.right < right else "∞",
                strip.left_pressure,
                strip.right_pressure,
                strip.height,
            ]
            for name, strip in named
        ],
    )
