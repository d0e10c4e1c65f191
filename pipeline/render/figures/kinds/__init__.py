"""One module for each kind of figure. A module NAME.py that defines `KIND` is `kind: NAME`.

These modules are imported to check a study before it runs, so they import matplotlib, seaborn and
the analysis inside `draw`, or under `TYPE_CHECKING`. `lines.py` is the one to copy.
"""
