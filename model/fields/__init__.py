"""A line's fields as text that people type: shared by the inspector, the tables and the workbook."""
