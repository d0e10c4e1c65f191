"""STAAD.Pro input files (.std)."""
