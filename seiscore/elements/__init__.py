"""Elements: what ties the freedoms of a building to the deformations of its materials."""
