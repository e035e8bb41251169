"""Composes the layers. It is all that the command line and the Snakefile import."""
