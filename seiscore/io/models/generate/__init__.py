"""From a cleaned frame, and what a study changes in it, to the description of its buildings."""
