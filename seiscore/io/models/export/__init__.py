"""From a solved building to the model that the STAAD and ETABS writers take."""
