"""The words for columns, settings and their values, shared by figures, report and sheet."""
