"""Generates problems, times subascent and its peers on them, and writes tables."""
