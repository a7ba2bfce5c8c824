"""Tables and drawings, in and out."""
