"""Rails, sleepers and locomotives.

The locomotives are those of the Shakhunyants teaching text's appendix А (where it gives a range of wheel
loads, the upper end).
"""

from dataclasses import dataclass

from engine.project.fields import Choice
from engine.text.language import N_


class Rail(Choice):
    R75 = "r75", N_("R75")
    R65 = "r65", N_("R65")
    R50 = "r50", N_("R50")


class Sleeper(Choice):
    TIMBER = "timber", N_("Timber sleepers")
    CONCRETE = "concrete", N_("Concrete sleepers")
    SLAB = "slab", N_("Concrete slabs")

    @property
    def length(self) -> float:
        return {Sleeper.TIMBER: 2.75, Sleeper.CONCRETE: 2.7, Sleeper.SLAB: 2.6}[self]


@dataclass(frozen=True)
class Bogie:
    axles: int
    rigid_base: float
    wheel_load: float


class Locomotive(Choice):
    LIMIT = "limit", N_("Limit load, 80 kPa")
    VL8 = "vl8", N_("VL8")
    VL10 = "vl10", N_("VL10")
    VL19 = "vl19", N_("VL19")
    VL23 = "vl23", N_("VL23")
    VL60 = "vl60", N_("VL60, VL60k")
    VL80 = "vl80", N_("VL80, VL80k")
    F = "f", N_("locomotive|F")
    FP = "fp", N_("locomotive|Fp")
    K = "k", N_("locomotive|K")
    CHS2M = "chs2m", N_("ChS2m")
    CHS3 = "chs3", N_("ChS1, ChS3")
    CHS4 = "chs4", N_("ChS4")
    TE1 = "te1", N_("TE1")
    TE2 = "te2", N_("TE2")
    TE3 = "te3", N_("TE3, TE30")
    TE7 = "te7", N_("TE7")
    TE10 = "te10", N_("TE10")
    TWIN_TE10L = "2te10l", N_("2TE10L")
    TEP10 = "tep10", N_("TEP10")
    TEP60 = "tep60", N_("TEP60")

    @property
    def bogie(self) -> Bogie | None:
        """None for the limit load."""
        return _BOGIES.get(self)


_BOGIES = {
    Locomotive.VL8: Bogie(2, 3.2, 115),
    Locomotive.VL10: Bogie(2, 3.0, 115),
    Locomotive.VL19: Bogie(3, 4.0, 97.5),
    Locomotive.VL23: Bogie(3, 4.4, 115),
    Locomotive.VL60: Bogie(3, 4.6, 115),
    Locomotive.VL80: Bogie(2, 3.0, 115),
    Locomotive.F: Bogie(3, 4.67, 115),
    Locomotive.FP: Bogie(3, 4.845, 109),
    Locomotive.K: Bogie(3, 4.95, 115),
    Locomotive.CHS2M: Bogie(3, 4.6, 102.5),
    Locomotive.CHS3: Bogie(2, 3.33, 106.25),
    Locomotive.CHS4: Bogie(3, 4.6, 105),
    Locomotive.TE1: Bogie(3, 3.43, 103.25),
    Locomotive.TE2: Bogie(2, 2.25, 106.25),
    Locomotive.TE3: Bogie(3, 4.2, 105),
    Locomotive.TE7: Bogie(3, 4.2, 105),
    Locomotive.TE10: Bogie(3, 4.2, 114),
    Locomotive.TWIN_TE10L: Bogie(3, 4.2, 106.5),
    Locomotive.TEP10: Bogie(3, 4.2, 107.5),
    Locomotive.TEP60: Bogie(3, 4.6, 107.5),
}
