"""Matrices and life tables."""
