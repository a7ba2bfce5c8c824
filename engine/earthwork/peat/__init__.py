"""Railway embankments on peat: residual and elastic settlement, and the design problems."""
