"""The description of a batch of frames, as joints and members, and what follows from it."""
