"""Gravity and the pushover, from event to event."""
