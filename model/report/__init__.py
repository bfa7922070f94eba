"""What a report says, as plain data that the window, the PDF, the workbook and the terminal all draw."""
