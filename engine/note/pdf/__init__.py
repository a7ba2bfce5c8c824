"""The note as a PDF: items become strips, strips fill sheets, and sheets are painted."""
