"""What one cell says: a number, a date, an age, or the words of a heading."""
