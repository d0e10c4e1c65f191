"""The sheet's sections on the record and on its histories."""
