"""The memo in its formats. Everything here reads the trail and nothing else."""
