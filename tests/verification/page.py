"""Writes docs/verification.md from the benchmark problems: `python -m tests.verification.page`."""

from tests.support import ROOT
from tests.verification.cases import CASES

PAGE = ROOT / "docs" / "verification.md"
_HEAD = """# Verification

Berma's factor against the reference value in {count} checks of {cases} slope problems. The tests hold each
one inside its accepted band, and `python -m tests.verification.page` writes this page from the same data
(`tests/verification/data`).

The published values were read second-hand, from other programs' verification pages, as each source says.
A search may land a little under a published minimum, because it has found a worse surface; the bands
allow that, and allow hardly anything over it. The worked examples of the other checks are listed on
their [method pages](../README.md#documentation).
"""


def page():
    parts = [_HEAD.format(count=sum(len(case.bands) for case in CASES), cases=len(CASES))]
    for case in CASES:
        rows = [
            f"| {name} | {reference:.3f} | {ours:.3f} | {100 * (ours / reference - 1):+z.1f}% "
            f"| {low:.3f}–{high:.3f} |"
            for name, (low, reference, high) in case.bands.items()
            for ours in [case.factors[name]]
        ]
        head = "| check | reference | Berma | difference | accepted |\n|---|---|---|---|---|"
        parts.append(
            f"## {case.project.title}\n\nSource: {case.source}.\n\n{head}\n" + "\n".join(rows) + "\n"
        )
    return "\n".join(parts)


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
