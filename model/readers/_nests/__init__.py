"""Nest temperatures: loggers' readings, and tables of means."""
