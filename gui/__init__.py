"""The window. Views read the document and change it only through its edits."""
