"""Cases written out for other programs."""
