"""The stored tables of an IDA's runs, and of the fitted fragilities."""
