"""Expressions, units and the record of a calculation. Nothing here knows of clutches."""
