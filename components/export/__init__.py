"""What leaves the screen as a file: reports and spreadsheets."""
