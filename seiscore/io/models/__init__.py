"""Frames from another program: what its file says, that made tidy, and then described."""
