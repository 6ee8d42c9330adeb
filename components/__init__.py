"""The kit that pages import. `screen`, `export` and `server` are the machinery built on it."""
