"""Telling the results: queries, findings, figures and the documents that hold them."""
