"""The drawing of a section, and the tools that edit it with the mouse."""
