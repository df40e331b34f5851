"""Print what extraction gets wrong on a range of seeds."""

import argparse
from collections import Counter
from pathlib import Path

from . import FORMATS, generate
from .round_trip import round_trip


def main():
    parser = argparse.ArgumentParser(prog="python -m generator", description=__doc__)
    parser.add_argument("first", type=int, help="the first seed")
    parser.add_argument("last", type=int, help="the last seed")
    parser.add_argument("--format", choices=FORMATS, action="append", help="only this format")
    parser.add_argument("--keep", type=Path, help="a folder for the documents that fail")
    args = parser.parse_args()

    tried, failed = Counter(), Counter()
    for seed in range(args.first, args.last + 1):
        sample = generate(seed)
        for file_format in args.format or FORMATS:
            lines = round_trip(sample, file_format)
            groups = ["all", file_format, sample.layout]
            tried.update(groups)
            if lines:
                failed.update(groups)
                print(f"{seed}.{file_format} ({sample.truth.shape}, {sample.layout})", *lines, sep="\n    ")
            if lines and args.keep:
                args.keep.mkdir(parents=True, exist_ok=True)
                sample.write(args.keep / f"{seed}.{file_format}")
    for group, count in tried.most_common():
        print(f"{group:24} {count - failed[group]} of {count} right")
    return bool(failed)


if __name__ == "__main__":
    raise SystemExit(main())
