"""Speed, as ratios within one run. Each module has `measure()`; `make bench` prints them all."""
