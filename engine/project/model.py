"""The base of every frozen model in a project."""

from collections.abc import Mapping
from functools import cache
from typing import Self

from pydantic import BaseModel, ConfigDict, ValidationError

from engine.project.fields import Spec
from engine.project.problems import problems_in
from engine.text.errors import InputError


class Model(BaseModel):
    """An immutable, validated value. An unknown key, NaN and infinity are refused."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", allow_inf_nan=False, validate_by_name=True, defer_build=True
    )

    @classmethod
    def build(cls, values: Mapping[str, object], *, from_file: bool = False) -> Self:
        """Validate values, raising `InputError` with the place of each fault."""
        try:
            return cls.model_validate(values, by_name=not from_file)
        except ValidationError as error:
            raise InputError(problems_in(error, values)) from None

    def edit(self, **changes: object) -> Self:
        """A validated copy with some fields changed; raises `InputError`."""
        return self.build(vars(self) | changes)

    @classmethod
    def specs(cls) -> Mapping[str, Spec]:
        """The described fields, in the order of the form."""
        return _specs(cls)

    def applies(self, field: str) -> bool:
        """Whether a field matters, given the values of the others."""
        when = self.specs()[field].when
        return when is None or (self.applies(when[0]) and getattr(self, when[0]) in when[1])


@cache
def _specs(model: type[Model]) -> Mapping[str, Spec]:
    return {
        name: item
        for name, field in model.model_fields.items()
        for item in field.metadata
        if isinstance(item, Spec)
    }
