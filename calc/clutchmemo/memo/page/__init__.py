"""What the templates render, read once, for the formats that are not made from HTML."""
