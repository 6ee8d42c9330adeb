"""How a page is laid out and answers: its Dash layout, its callbacks, and what they call."""
