"""What works on finished trails: explaining, comparing, verifying and marking."""
