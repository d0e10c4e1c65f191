"""From a STAAD or ETABS file to a `Building`, and back.

A reader gives a `FileModel`, which is what the file says. `clean_model` makes a `Frame` of that:
members on floors, with the loads placed. `generate` makes a batch of buildings of the frame, with
what a study changes. `export` makes a `FileModel` of a solved building, for the writers.
"""
