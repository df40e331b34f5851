"""Random tariff documents with known truth. To try many seeds: `PYTHONPATH=tests python -m generator --help`."""

from .compare import misses
from .sample import FORMATS, Sample, generate

__all__ = ["FORMATS", "Sample", "generate", "misses"]
