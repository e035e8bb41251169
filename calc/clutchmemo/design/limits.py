"""The sizes beyond which input is refused."""

DESIGN_BYTES = 1_000_000
NESTING = 10
TABLE_ROWS = 100_000
TABLE_COLUMNS = 1000
TABLE_BYTES = 20_000_000
VALUE_LETTERS = 100
SMALLEST, LARGEST = 1e-15, 1e15
"""The magnitudes, in SI, that a number other than zero may have."""
SIMULATION_STEPS = 1_000_000
PICTURE_PIXELS = 50_000_000
