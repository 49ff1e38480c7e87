"""How large and how long each measurement is."""
from collections.abc import Mapping
from dataclasses import dataclass, replace

from .problems import FAMILIES


@dataclass(frozen=True)
class Sizes:
    # For each family, the sizes of its whole solves, each ten times the last.
    ladders: Mapping[str, tuple[int, ...]]
    # The sizes that the targets name.
    million: int
    hundred_thousand: int
    thousand: int
    guessed: int
    # Where SLSQP and the slower eager transcriptions still finish.
    few: int
    small: int
    from_scratch: int
    eagerly_guessed: int
    # Of the comparison with the peers that scale.
    medium: int
    # Of the problem on which each pass is timed.
    passes: int
    # Of the plans over weeks.
    channels: tuple[int, ...]
    # Of the problems that are also solved as black boxes.
    hidden: tuple[int, ...]
    streamed_mebibytes: int
    jmh_flags: str
    # The passes are far more code than the bare loops, and take longer to compile.
    jmh_pass_flags: str
    # A short measurement is repeated, up to this often, and the median kept.
    repeats: int
    warm_up_seconds: float
    peer_seconds: float
    process_seconds: float


def scaled(family: str, size: int) -> int:
    """An item with draws holds 100 curves, so that family runs at a tenth of the size."""
    return size // 10 if family == "draws" else size


def _ladder(top: int) -> tuple[int, ...]:
    return tuple(10**power for power in range(3, 7) if 10**power <= top)


USUAL = Sizes(
    ladders={
        family: _ladder(10**6 if family in ("sum", "coverage") else scaled(family, 10**5)) for family in FAMILIES
    },
    million=10**6,
    hundred_thousand=10**5,
    thousand=1000,
    guessed=30,
    few=24,
    small=100,
    from_scratch=30,
    eagerly_guessed=8,
    medium=10**4,
    passes=50_000,
    channels=(5, 200, 2000),
    hidden=(12, 50, 200),
    streamed_mebibytes=1024,
    jmh_flags="-f 1 -wi 4 -w 500ms -i 5 -r 200ms",
    jmh_pass_flags="-f 1 -wi 6 -w 1s -i 9 -r 200ms",
    repeats=3,
    warm_up_seconds=6,
    peer_seconds=30,
    process_seconds=480,
)

LARGE = replace(
    USUAL,
    ladders={family: _ladder(scaled(family, 10**6)) for family in FAMILIES},
    peer_seconds=60,
    process_seconds=900,
)

TINY = Sizes(
    ladders={family: (2, 20) for family in FAMILIES},
    million=20,
    hundred_thousand=20,
    thousand=20,
    guessed=3,
    few=20,
    small=20,
    from_scratch=3,
    eagerly_guessed=3,
    medium=20,
    passes=20,
    channels=(1,),
    hidden=(3,),
    streamed_mebibytes=1,
    jmh_flags="-f 0 -wi 0 -i 1 -r 10ms",
    jmh_pass_flags="-f 0 -wi 0 -i 1 -r 10ms",
    repeats=1,
    warm_up_seconds=0,
    peer_seconds=60,
    process_seconds=240,
)
