"""Settlement in time, and filling in stages."""
