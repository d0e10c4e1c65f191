"""The linear space frame with rigid floors."""
