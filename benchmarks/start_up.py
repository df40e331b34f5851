"""How long `tarifwerk --help` takes, beside a bare interpreter. The target is 0.4 s.

python benchmarks/start_up.py
"""

import subprocess
import sys
import time

TARGET = 0.4


def seconds(*arguments: str) -> float:
    times = []
    for _ in range(7):
        start = time.perf_counter()
        subprocess.run([sys.executable, *arguments], check=True, capture_output=True)
        times.append(time.perf_counter() - start)
    return min(times)


def main() -> int:
    bare, with_help = seconds("-c", "pass"), seconds("-m", "tarifwerk.cli", "--help")
    print(f"--help: {with_help:.2f} s, {with_help / bare:.1f} times a bare interpreter (target: under {TARGET} s)")
    return int(with_help >= TARGET)


if __name__ == "__main__":
    sys.exit(main())
