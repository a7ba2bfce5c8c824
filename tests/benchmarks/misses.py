"""How often the circular search misses the least K: `python -m tests.benchmarks.misses [SECTIONS]`.

On each random layered section, the search is held against one with five times the effort and against a grid.
"""

import sys

from engine.check.context import ignore_progress
from engine.stability.search.circular import search_circles
from tests.stability.random_sections import brute_force, random_section, solver_of

METHODS = ("bishop", "shakhunyants", "ordinary", "spencer")
MISS = 0.003


def excess(seed):
    solver = solver_of(random_section(seed, method=METHODS[seed % 4], least_depth=0.5))
    found, harder = (search_circles(solver, ignore_progress, effort).least for effort in (1, 5))
    return found / min(harder, brute_force(solver, 12)) - 1


if __name__ == "__main__":
    count = int(sys.argv[1]) if sys.argv[1:] else 400
    misses = {seed: over for seed in range(count) if (over := excess(seed)) > MISS}
    print(f"{len(misses)} of {count} searches end over {MISS:.1%} above the least K known")
    for seed, over in misses.items():
        print(f"  section {seed}, {METHODS[seed % 4]}: {over:.1%}")
