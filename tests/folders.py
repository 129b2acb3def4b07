"""Where the checkout and the stored files are."""

from pathlib import Path

ROOT = Path(__file__).parents[1]
STORED = ROOT / "tests" / "fixtures"
