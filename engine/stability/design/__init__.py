"""The equal-stability profile: each tier as steep, and the berm as narrow, as the required factor allows."""
