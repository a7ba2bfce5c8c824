"""K from the engine alone, for the project as it would be saved and opened."""

import engine
from engine.project.file import dumps, loads
from engine.project.places import replace_at


def fresh_factor(hand, surface=None):
    """Of the surface on screen, or of another one; for a search, its least K."""
    slip, workspace = hand.canvas.stage.slip, hand.workspace
    surface = surface or slip.surface
    check = slip.active if surface is None else slip.given(surface)
    others = tuple(other for other in hand.section.checks if other.kind != "stability")
    project = replace_at(workspace.project, ("sections", workspace.section_index, "checks"), (check, *others))
    result = engine.run(loads(dumps(project))).sections[workspace.section_index][0].result
    return result and result.factor
