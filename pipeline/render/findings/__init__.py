"""The answers in sentences and tables, in no file format yet."""
