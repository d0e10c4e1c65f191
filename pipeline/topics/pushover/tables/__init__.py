"""The pushover's stored tables."""
