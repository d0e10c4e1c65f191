"""A package for each topic. The rest of the pipeline knows it only as an `interface.Topic`."""
