"""Whole stretches of work."""

import random

import pytest

from engine.project.file import dumps, loads
from engine.project.places import replace_all
from gui.canvas.toolbox import TOOLS
from tests.gui.canvas.fresh import fresh_factor
from tests.gui.canvas.hand import CONTROL, NO_KEYS, SHIFT
from tests.support import project_with


def test_a_freehand_cut_is_flattened_until_k_passes_then_undone_and_redone(open_canvas):
    hand = open_canvas()
    workspace = hand.workspace
    states = [workspace.project]

    def step():
        assert workspace.project != states[-1]
        states.append(workspace.project)

    hand.draw("ground", [(-38, 0), (-22, 0), (-12, 10), (38, 10)])
    step()
    hand.draw("lens", [(-38, -1), (38, 0), (38, -1.5), (-38, -2.5)])
    step()
    strengths = {
        (0, "cohesion"): 22,
        (0, "friction_angle"): 20,
        (1, "cohesion"): 12,
        (1, "friction_angle"): 9,
    }
    workspace.commit(
        replace_all(workspace.project, {("soils", *k): v for k, v in strengths.items()}), "soils"
    )
    step()
    hand.draw("water-table", [(38, 5), (-5, 3.5), (-22, -0.5)])
    step()
    hand.settle()
    factors = [hand.reading.factor]
    assert factors[0] < hand.reading.required
    while hand.reading.factor < hand.reading.required:
        x, y = hand.section.ground[2]
        hand.drag((x, y), (x + 5, y))
        step()
        hand.settle()
        factors.append(hand.reading.factor)
    assert factors == sorted(factors) and factors[-1] == fresh_factor(hand)
    for state in reversed(states[:-1]):
        workspace.undo()
        assert workspace.project == state
    assert workspace.section is None and not hand.cards()
    for state in states[1:]:
        workspace.redo()
        assert workspace.project == state
    hand.settle()
    assert hand.reading.factor == factors[-1]


def random_act(hand, chance):
    stage = hand.canvas.stage

    def anywhere():
        return chance.uniform(-25, 45), chance.uniform(-12, 22)

    def on_something():
        parts = [*stage.parts, *[stage.slip.part] * 3]
        if (part := chance.choice(parts)) is None:
            return anywhere()
        if getattr(part, "circle", None) and chance.random() < 0.5:
            return part.circle.x, part.circle.y
        index = chance.randrange(len(part.line) - 1)
        share = chance.choice([0, 0.5, 1])
        return tuple((1 - share) * part.line[index] + share * part.line[index + 1])

    def drag(interruption=None):
        start = on_something()
        end = start[0] + chance.gauss(0, 4), start[1] + chance.gauss(0, 3)
        keys = chance.choice([NO_KEYS, NO_KEYS, SHIFT, CONTROL])
        hand.press(start, keys)
        hand.move(end, keys)
        if interruption:
            interruption()
        hand.release(end, keys)

    def draw():
        points = sorted(anywhere() for _ in range(chance.randint(1, 4)))
        hand.draw(chance.choice(TOOLS[1:]).key, points[:: chance.choice([1, -1])])
        hand.command("select")

    def delete():
        hand.click(on_something())
        hand.key("Delete")

    def command():
        hand.command(
            chance.choice(["keep", "discard", "through-toe", "worst-radius", "keep-radius", "guides", "fit"])
        )

    def interrupt():
        chance.choice(
            [hand.workspace.undo, hand.workspace.redo, lambda: hand.key("Escape"), command, delete]
        )()

    acts = [drag] * 6 + [draw] * 3 + [delete, command, command, interrupt, interrupt]
    acts += [
        lambda: drag(interrupt),
        lambda: hand.double_click(on_something()),
        lambda: hand.move(anywhere()),
    ]
    chance.choice(acts)()


@pytest.mark.parametrize("seed", range(3))
def test_random_gestures_keep_the_project_whole_and_k_true(open_canvas, seed):
    hand = open_canvas(project_with({"kind": "stability", "method": "bishop"}), size=(800, 520))
    chance, start, compared = random.Random(seed), hand.workspace.project, 0
    for step in range(50):
        if step % 12 == 0:
            hand.settle()
        random_act(hand, chance)
        project, cards = hand.workspace.project, hand.cards()
        assert not hand.workspace.previewing
        assert loads(dumps(project)) == project
        shown = [card for card in cards if "<big>" in card]
        if shown:
            assert hand.reading.factor == pytest.approx(fresh_factor(hand), rel=1e-9)
            assert f"{hand.reading.factor:.3f}"[:-1] in shown[0]
            compared += 1
    assert compared
    for _ in range(130):
        hand.workspace.undo()
    assert hand.workspace.project == start
