"""From a capacity curve to the target displacement, the performance level and R."""
