"""The document tree (`nodes`, `table`), and a writer for each format. It knows no study."""
