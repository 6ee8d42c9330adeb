"""The Dash app, its settings and hosting, and the command line."""
