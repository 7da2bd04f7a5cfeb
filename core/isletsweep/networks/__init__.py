"""Graphs of cells: built, or read from files."""
