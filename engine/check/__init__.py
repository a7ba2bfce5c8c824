"""What every check is made of: inputs, a calculation and a report."""
