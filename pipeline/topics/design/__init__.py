"""Member design and quantities."""
