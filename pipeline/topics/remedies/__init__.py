"""Changes that make a building meet the code or a performance objective."""
