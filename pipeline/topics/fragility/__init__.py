"""Incremental dynamic analysis (IDA), and fragility curves."""
