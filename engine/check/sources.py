"""The texts that the methods come from, as the note cites them."""

from engine.project.fields import Choice
from engine.text.language import N_


class Source(Choice):
    RAIL = "rail", N_("Design of railway subgrade by the methods of G. M. Shakhunyants (a teaching text)")
    FLOOD = (
        "flood",
        N_(
            "Floodplain embankments and drains by the methods of "
            "Shakhunyants, Orduyants, Chugaev and Pavlovsky (a teaching text)"
        ),
    )
    PEAT = "peat", N_("TsNIIS recommendations on elastic settlement of railway embankments on bogs")
    ROAD64 = (
        "road64",
        N_(
            "Instructions for calculating the stability of high embankments and deep cuts "
            "of motor roads. Soyuzdorproekt, 1964"
        ),
    )
    BNTU = (
        "bntu",
        N_(
            "Assessment of the composition and state of soils in the construction of "
            "engineering structures. BNTU"
        ),
    )
