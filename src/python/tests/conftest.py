import json
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import subascent

ROOT = Path(__file__).resolve().parents[3]
EXAMPLES = ROOT / "examples"


def read(path):
    return pd.read_csv(EXAMPLES / path, float_precision="round_trip")


def command_line(*arguments):
    launcher = Path(subascent.__file__).parent / "_home/bin/subascent"
    return subprocess.run(["sh", launcher, *map(str, arguments)], check=True, capture_output=True, text=True).stdout


def solved_by_command_line(*arguments):
    return json.loads(command_line(*arguments, "--json", "-"))


def long_solve():
    """Keywords of a solve that only its time limit ends."""
    random = np.random.default_rng(1)
    links = random.random((300, 300)) * (random.random((300, 300)) < 0.05) * 0.9
    return dict(links=links, model="coverage", budget=60, defaults=dict(curve="hill", shape=3), gap=0, time_limit=60)


@pytest.fixture
def media():
    return read("media-plan/items.csv")
