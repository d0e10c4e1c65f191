"""The one reader of tables: text or a workbook in, rows of cells and their numbers out."""
