"""A file's loads on the cleaned frame: for gravity, and as seismic weight."""
