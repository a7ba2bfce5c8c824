import re

import pytest

from tests.verification.cases import CASES
from tests.verification.page import PAGE


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_every_factor_is_inside_its_band_and_on_the_page(case):
    listed = PAGE.read_text("utf-8").split(f"## {case.project.title}\n")[1].split("\n## ")[0]
    for name, (low, _, high) in case.bands.items():
        assert low <= case.factors[name] <= high, name
        printed = re.search(rf"^\| {name} \| [\d.]+ \| ([\d.]+) \|", listed, re.MULTILINE)[1]
        # Another processor's rounding can steer a search among polylines to a slightly different surface.
        assert case.factors[name] == pytest.approx(float(printed), rel=0.006), name
