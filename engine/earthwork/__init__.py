"""Density, stresses, the base, settlement, peat and walls."""
