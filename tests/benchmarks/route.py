"""Times a Bishop search on every section of a route: `python -m tests.benchmarks.route [SECTIONS ...]`."""

import math
import sys
import time

import engine
from engine.project.project import Project
from engine.route.pool import available_cores
from engine.route.stations import format_station

SOILS = [
    {"name": "Fill", "unit_weight": 20, "cohesion": 14, "friction_angle": 24},
    {"name": "Clay", "unit_weight": 18, "cohesion": 25, "friction_angle": 14},
]


def route(count: int) -> Project:
    """Embankments 4 to 14 m high, no two alike, with two soils, a water table and a train."""
    sections = []
    for index in range(count):
        height = 9 + 5 * math.sin(index / 7)
        toe, edge = 3.8 + 1.5 * height, 3.8 + 3.5 * height
        sections.append(
            {
                "name": format_station(20 * index),
                "station": 20 * index,
                "ground": [[-edge, 0], [-toe, 0], [-3.8, height], [3.8, height], [toe, 0], [edge, 0]],
                "bottom": -15,
                "layers": [{"soil": "Fill"}, {"soil": "Clay", "top": [[-edge, 0], [edge, 0]]}],
                "water": {"table": [[-edge, -1], [edge, -2]]},
                "loads": [{"from": -1.4, "to": 1.4, "pressure": 80}],
            }
        )
    check = {"kind": "stability", "method": "bishop", "search": "circular"}
    return Project.build({"soils": SOILS, "sections": sections, "checks": [check]})


def main() -> None:
    print(f"{available_cores()} cores")
    for count in map(int, sys.argv[1:] or (200, 2000)):
        project = route(count)
        started = time.perf_counter()
        results = engine.run(project)
        seconds = time.perf_counter() - started
        assert results.complete
        print(f"{count} sections: {seconds:.1f} s, {1000 * seconds / count:.0f} ms a section{_usage()}")


def _usage() -> str:
    if sys.platform == "win32":
        return ""
    import resource

    own, workers = (resource.getrusage(who) for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    processor = sum(usage.ru_utime + usage.ru_stime for usage in (own, workers))
    return f"; so far {processor:.1f} s of processor time, {own.ru_maxrss / 1024:.0f} MB in the main process"


if __name__ == "__main__":
    main()
