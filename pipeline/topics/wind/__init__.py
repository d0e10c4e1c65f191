"""Wind by IS 875 (Part 3), as a static load."""
