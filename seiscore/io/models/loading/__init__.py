"""A file's loads on the tidied frame: for gravity, and as seismic weight."""
