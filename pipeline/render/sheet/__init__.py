"""The calculation sheet of one case: a module for each section."""
