"""Reading and writing of model files and records."""
