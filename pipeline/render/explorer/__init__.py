"""The explorer of the report and the sheet: its data here, and its scripts in static/."""
