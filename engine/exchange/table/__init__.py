"""Tables of numbers: text files, workbooks and the clipboard."""
