"""What `seiscore.__all__` offers: one building at a time, in plain numbers and arrays."""
