"""Counts over time. See docs/models/counts.md."""
