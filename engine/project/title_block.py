"""What the note's title page and title block say. Every field is blank until the user fills it."""

from typing import Annotated

from engine.project.fields import Spec
from engine.project.model import Model
from engine.text.language import N_


class TitleBlock(Model):
    designation: Annotated[str, Spec(N_("Document designation"))] = ""
    organisation: Annotated[str, Spec(N_("Organisation"))] = ""
