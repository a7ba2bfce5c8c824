"""The checks of this package, in the order of the menus."""

from engine.check.definition import AnyCheck, Check
from engine.check.sources import Source
from engine.soils import naming, naming_report, shear_tests, shear_tests_report
from engine.text.language import N_

CHECKS: tuple[AnyCheck, ...] = (
    Check(
        naming.SoilNameInputs,
        naming.SoilNameResult,
        naming.compute,
        naming_report.report,
        N_("Name of a soil"),
        N_("The physical properties and the full name of a soil are found from laboratory data."),
        (Source.BNTU, Source.ROAD64),
    ),
    Check(
        shear_tests.ShearTestsInputs,
        shear_tests.ShearTestsResult,
        shear_tests.compute,
        shear_tests_report.report,
        N_("Strength from shear tests"),
        N_("Shear tests give the cohesion and the friction angle of a soil as functions of its moisture."),
        (Source.BNTU, Source.ROAD64),
    ),
)
