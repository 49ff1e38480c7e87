"""Says what the figures were measured on."""
import os
import platform
import re
from pathlib import Path

import numpy
import scipy

from .failures import NoFigure
from .jvm import JAVA
from .lab import Lab


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def describe(lab: Lab) -> str:
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    java = lab.processes.run([JAVA, "--version"], lab.sizes.process_seconds).output.split()[1]
    return (
        f"{_processor()}, {cores()} cores, {memory:.0f} GiB, {platform.system()}; Java {java}, "
        f"Python {platform.python_version()}, NumPy {numpy.__version__}, SciPy {scipy.__version__}. {_device(lab)}"
    )


def _processor() -> str:
    details = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.+)", details.read_text()) if details.exists() else None
    return named[1] if named else platform.machine()


def _device(lab: Lab) -> str:
    try:
        return lab.jvm.text("DeviceName", str(lab.device))
    except NoFigure as reason:
        return f"OpenCL {reason}."
