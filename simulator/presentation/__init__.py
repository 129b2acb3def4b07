"""Graphs and tables as plain data, for the terminal, the app, the PDF and the docs."""
