"""Times the stability engine, beside its peers if they are installed.

    python -m tests.benchmarks.stability [--peer-python PYTHON --peer-runner run_peer.py]

The peers, the PyPI packages xslope and pyslope, are no dependency of Berma. They run in another
interpreter through a driver that takes `PEER FILE.berma` and prints the JSON of `berma run --json`.
Each of our figures is the median of several runs; a peer runs once.
"""

import argparse
import json
import statistics
import subprocess
import tempfile
import time
import tracemalloc
from dataclasses import replace
from pathlib import Path

import numpy as np

import engine
from engine.stability.inputs import Circle
from engine.stability.search.circular import Circles
from engine.stability.trial import Trial
from tests.stability.random_sections import solver_of
from tests.support import example, project_with
from tests.verification.cases import case_named


def seconds(work, runs=7):
    times = []
    for _ in range(runs):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return statistics.median(times)


def with_check(name, **check):
    project = case_named(name).project
    return project.edit(sections=[project.sections[0].edit(checks=[{"kind": "stability", **check}])])


def peer(arguments, name, project):
    """The peer's seconds, factor and number of surfaces."""
    if not arguments.peer_runner:
        return None
    with tempfile.TemporaryDirectory() as folder:
        plain = project.model_dump(mode="json", by_alias=True, exclude_none=True)
        for check in plain["sections"][0]["checks"]:
            del check["slices"]
        path = Path(folder) / "case.berma"
        path.write_text(json.dumps(plain))
        command = [arguments.peer_python, arguments.peer_runner, name, str(path)]
        output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    check = json.loads(output)["sections"][0]["checks"][0]
    return check["seconds"], check["values"]["factor"], check["values"]["surfaces_tried"]


def searches(arguments):
    for title, project, peers in (
        (
            "ACADS 1(a), Bishop",
            with_check("acads-1a", method="bishop", search="circular"),
            ("xslope", "pyslope"),
        ),
        (
            "ACADS 1(c), Spencer",
            with_check("acads-1c-layers", method="spencer", search="circular"),
            ("xslope",),
        ),
        (
            "ACADS 3(a), non-circular Spencer",
            with_check("acads-3-weak-seam", method="spencer", search="noncircular"),
            ("xslope",),
        ),
    ):
        ours = seconds(lambda project=project: engine.run(project))
        print(f"{title}: {ours * 1000:.0f} ms, K = {engine.run(project).sections[0][0].result.factor:.4f}")
        for name in peers:
            if found := peer(arguments, name, project):
                print(f"  {name}: {found[0]:.2f} s, K = {found[1]:.4f}; ratio {found[0] / ours:.0f}")


def throughput(arguments):
    project = with_check("acads-1c-layers", method="bishop")
    wet = project.edit(
        sections=[project.sections[0].edit(water={"table": [[20, 24.5], [30, 24.8], [70, 30]]})]
    )
    solver = replace(solver_of(wet), limits=None)
    circles = Circles(solver, np.random.default_rng(0))
    candidates, factors = circles.sweep(40_000)
    arcs = circles.arcs(candidates[np.isfinite(factors)])
    rate = len(arcs) / seconds(lambda: solver.factors(arcs))
    print(f"Bishop circles a second, three soils, water, 40 slices: {rate:,.0f}")
    if found := peer(arguments, "pyslope", with_check("acads-1a", method="bishop", search="circular")):
        print(f"  pyslope, one soil: {found[2] / found[0]:,.0f}; ratio {rate * found[0] / found[2]:.0f}")


def one_circle(arguments):
    circle = Circle(x=30, y=53, radius=28)
    project = with_check("acads-1a", method="bishop", circle=circle)
    solver = solver_of(project)
    ours, whole = (
        seconds(lambda: Trial.of_circle(solver, circle), 200),
        seconds(lambda: engine.run(project), 200),
    )
    print(f"One circle, Bishop: {ours * 1000:.2f} ms; with the section's set-up {whole * 1000:.2f} ms")
    if found := peer(arguments, "xslope", project):
        print(f"  xslope, without set-up: {found[0] * 1000:.1f} ms; ratio {found[0] / ours:.0f}")


def surveyed(points, layer_points):
    """A 20 m slope surveyed with 3 cm of scatter, on 20 wavy layers."""
    random = np.random.default_rng(1)
    x = np.linspace(-60, 120, points)
    ground = np.column_stack(
        [x, np.interp(x, [0, 20, 25, 45], [0, 10, 10, 20]) + random.normal(0, 0.03, points)]
    )
    soils = [
        {
            "name": f"Soil {i}",
            "unit_weight": 18 + i % 3,
            "cohesion": 15 + 3 * (i % 5),
            "friction_angle": 14 + 2 * (i % 7),
        }
        for i in range(20)
    ]
    layers = [{"soil": "Soil 0"}]
    for i in range(1, 20):
        along = np.sort(random.uniform(-60, 120, layer_points))
        layers.append(
            {
                "soil": f"Soil {i}",
                "top": np.column_stack([along, 19 - 1.6 * i + 0.5 * np.sin(along / 15 + i)]).tolist(),
            }
        )
    return project_with({"kind": "stability"}, soils=soils, ground=ground.tolist(), bottom=-20, layers=layers)


def large_sections():
    for points, layer_points in ((2_000, 20), (20_000, 200), (2_000, 2_000)):
        project = surveyed(points, layer_points)
        taken = seconds(lambda project=project: engine.run(project), 3)
        tracemalloc.start()
        factor = engine.run(project).sections[0][0].result.factor
        peak = tracemalloc.get_traced_memory()[1] / 2**20
        tracemalloc.stop()
        print(
            f"Ground of {points:,} points, 20 layers of {layer_points:,}: "
            f"{taken:.2f} s, {peak:.0f} MB, K = {factor:.4f}"
        )


def slope_design():
    project = example("floodplain-embankment")
    section = project.sections[0]
    lopsided = project.edit(sections=[section.edit(loads=section.loads[:-1])])
    for title, variant in (("symmetric", project), ("a train on one track", lopsided)):
        outcome = next(
            found for found in engine.run(variant).sections[0] if found.inputs.kind == "slope_design"
        )
        print(f"Slope design, 18 m embankment, three situations, {title}: {outcome.seconds:.1f} s")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--peer-python", default="python")
    parser.add_argument("--peer-runner")
    options = parser.parse_args()
    searches(options)
    throughput(options)
    one_circle(options)
    large_sections()
    slope_design()
