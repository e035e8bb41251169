"""Composes the layers. The command line, the workbench and the Snakefile stand on it."""
