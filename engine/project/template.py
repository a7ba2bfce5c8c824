"""The parameters of a typical profile."""

from engine.project.model import Model


class Template(Model):
    """Kept with the section that it made, so that the profile can be made again with other values."""
