"""The parts of a run. Each fills one report."""
