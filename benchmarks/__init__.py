"""Speed and accuracy beside the peers. `python -m benchmarks` runs them and writes docs/performance.md."""

from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
