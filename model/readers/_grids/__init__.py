"""From bytes to grids of cells: text in any encoding, workbooks, and code."""
