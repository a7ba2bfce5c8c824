"""What the note's title page and title block say. Every field is blank until the user fills it."""

from typing import Annotated

from engine.project.fields import Spec
from engine.project.model import Model
from engine.text.language import N_


class TitleBlock(Model):
    designation: Annotated[str, Spec(N_("Document designation"))] = ""
    organisation: Annotated[str, Spec(N_("Organisation"))] = ""
    site: Annotated[str, Spec(N_("Construction project"))] = ""
    stage: Annotated[str, Spec(N_("Design stage"))] = ""
    author: Annotated[str, Spec(N_("Prepared by"))] = ""
    checker: Annotated[str, Spec(N_("Checked by"))] = ""
    chief_engineer: Annotated[str, Spec(N_("Chief project engineer"))] = ""
    standards_inspector: Annotated[str, Spec(N_("Standards inspector"))] = ""
    approver: Annotated[str, Spec(N_("Approved by"))] = ""
    city: Annotated[str, Spec(N_("City"))] = ""
    date: Annotated[str, Spec(N_("Date of issue"), hint=N_("Printed as typed, such as 03.27."))] = ""
