"""From a building to the mass and stiffness of its floors, and back to its members."""
