"""How things are written for people: digits, display units, languages and the shape of formulas."""
