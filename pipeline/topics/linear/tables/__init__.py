"""The tables of the columns on the ground, and of the hand method."""
