"""What the pages share: shell, controls, charts, live updates, export and hosting."""
