"""Counts and sex ratios over time."""
