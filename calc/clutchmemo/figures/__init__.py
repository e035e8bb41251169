"""Plots and drawings of what a trail holds. No engineering arithmetic is done here."""
