"""Materials: the laws by which hinges yield, each defined once for every solver."""
