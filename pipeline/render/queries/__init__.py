"""Questions put to the stored tables. They answer in numbers, for findings and figures alike."""
