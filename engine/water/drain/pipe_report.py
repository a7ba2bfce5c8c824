"""The part of a drain's chapter that chooses its pipes."""

from collections.abc import Iterator

from engine.document.blocks import Block, Column, Heading, Table, Text
from engine.text.language import tr
from engine.text.units import Unit
from engine.water.common import formulas
from engine.water.drain.inputs import Inspection
from engine.water.drain.pipe import LONGEST_OF_ONE_SIZE, Piping
from engine.water.drain.site import Site

LITRES = 1000


def pipe_blocks(site: Site, piping: Piping) -> Iterator[Block]:
    pipe = piping.pipe
    yield Heading(tr("Pipe"))
    yield from formulas(piping.flow, piping.gradient)
    yield Text(
        tr(
            "Pipes are tried running full, from 150 mm up in steps of 50 mm. The first that carries the "
            "flow is {size} mm.",
            size=pipe.diameter_mm,
        )
    )
    yield from formulas(pipe.area, pipe.radius, pipe.chezy, pipe.velocity, pipe.capacity)
    size, capacity = Column(tr("Pipe diameter"), "d", Unit.MM), Column(tr("Capacity"), "Q_p", Unit.L_S, 2)
    if len(piping.tried) > 1:
        yield Table(
            tr("Pipes tried"),
            [size, Column(tr("Velocity in the pipe"), "v", Unit.M_S, 3), capacity],
            [[item.diameter_mm, item.velocity.value, item.capacity.value * LITRES] for item in piping.tried],
        )
    count, spacing = len(piping.manholes), site.inputs.manhole_spacing
    if site.inputs.inspection is Inspection.MANHOLES:
        text = tr(
            "Manholes stand at both ends and every {spacing} m: {count} on each drain.",
            spacing=spacing,
            count=count,
        )
    else:
        text = tr(
            "Observation wells stand at both ends and every {spacing} m: {count} on each drain.",
            spacing=spacing,
            count=count,
        )
    yield Text(text)
    if piping.smaller_length is not None:
        yield Text(
            tr(
                "In a drain longer than {length} m the upper part may have a smaller pipe. The size changes "
                "at the last manhole that the smaller pipe can serve. The usual estimate of the lower part "
                "is given for comparison; it takes the larger pipe as full at the outfall.",
                length=LONGEST_OF_ONE_SIZE,
            )
        )
        yield from formulas(piping.smaller_length, piping.larger_length_estimate)
    if len(piping.runs) == 1:
        yield Text(tr("The pipe is of one size over the whole length."))
        return
    yield Table(
        tr("Pipes along the drain, from its upper end"),
        [
            Column(tr("From"), unit=Unit.M, decimals=0),
            Column(tr("To"), unit=Unit.M, decimals=0),
            size,
            Column(tr("Design flow"), "Q", Unit.L_S, 2),
            capacity,
        ],
        [
            [run.start, run.end, run.pipe.diameter_mm, run.flow * LITRES, run.pipe.capacity.value * LITRES]
            for run in piping.runs
        ],
    )
