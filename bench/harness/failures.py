"""Why a figure is missing. The reason is printed in its place."""


class NoFigure(Exception):
    pass


class CannotRun(NoFigure):
    """Something is absent or broken, and the run ends with exit code 1."""

    def __str__(self) -> str:
        return f"could not run: {self.args[0]}"


class OutOfTime(NoFigure):
    """Being too slow is a finding, not a fault."""
