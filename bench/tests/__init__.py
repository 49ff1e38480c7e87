"""Tests of the harness: a benchmark with a wrong peer or a wrong verdict misleads."""
