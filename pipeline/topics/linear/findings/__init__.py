"""Findings on editions, the columns on the ground and the hand method."""
