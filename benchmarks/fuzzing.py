"""`python -m benchmarks.fuzzing`: damaged files for every reader, under caps on time and memory.

It needs `fork`, so not Windows. A failure names its seed, for `random_file(seed, size)`.
"""

import argparse
import itertools
import os
import sys
import time
from functools import partial


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # Each thread counts against the cap.
    from tests.model.readers.awkward import capped, read_random

    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=60, help="how long to go on")
    parser.add_argument("--size", type=int, default=5_000_000, help="the bytes added to a file")
    parser.add_argument("--seed", type=int, default=0, help="the first seed")
    options = parser.parse_args()

    batch = max(1, 10_000 // (options.size + 20))
    end, failures, files, slowest = time.monotonic() + options.seconds, 0, 0, (0.0, 0)
    for seed in itertools.count(options.seed, batch):
        said, usage = capped(partial(read_random, range(seed, seed + batch), options.size))
        files += batch
        slowest = max(slowest, (usage.ru_utime + usage.ru_stime, seed))
        if said != "read":
            failures += 1
            print(f"From seed {seed}: {said}", flush=True)
        if time.monotonic() > end:
            break
    print(f"{files} files; the slowest {batch} took {slowest[0]:.2f} s, from seed {slowest[1]}")
    sys.exit(f"{failures} failed" if failures else 0)


if __name__ == "__main__":
    main()
