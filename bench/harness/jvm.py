"""Builds and runs the Java side of the benchmarks."""
import json
import os
import statistics
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path

from .processes import ROOT, Processes
from .sizes import Sizes

BUILD = ROOT / "target" / "bench-build"
BUILD_SECONDS = 900
JAVA = str(Path(os.environ["JAVA_HOME"], "bin", "java")) if os.environ.get("JAVA_HOME") else "java"
OPTIONS = (
    # Not the launcher's flags for the JIT compiler, so that these are the figures of the library.
    "--enable-native-access=ALL-UNNAMED",
    "-XX:+UseParallelGC",
    "-XX:MaxRAMPercentage=75",
)


class Jvm:
    def __init__(self, processes: Processes, sizes: Sizes, scratch: Path) -> None:
        self._processes = processes
        self._sizes = sizes
        self._scratch = scratch

    def build(self, lint: bool) -> None:
        flags = ["-Pbench", f"-Dbuild.folder={BUILD}", *([] if lint else ["-Dquick"])]
        self._processes.run(["mvn", "--batch-mode", "--quiet", *flags, "test-compile"], BUILD_SECONDS)

    def text(self, name: str, *arguments: str | Path) -> str:
        """Runs a class in a fresh JVM, and returns the last line that it prints."""
        command = [*self._java, f"org.subascent.bench.{name}", *arguments]
        return self._processes.run(command, self._sizes.process_seconds).output.splitlines()[-1]

    def figures(self, name: str, *arguments: str | Path) -> dict[str, float]:
        return {key: float(figure) for key, figure in json.loads(self.text(name, *arguments)).items()}

    def jmh(self, benchmark: str, parameters: Mapping[str, object], flags: str = "") -> dict[str, float]:
        """The median over the iterations of the benchmark's `score`, and of each of its counters."""
        results = self._scratch / "jmh.json"
        command = [*self._java, "org.openjdk.jmh.Main", f"\\.{benchmark}$", *(flags or self._sizes.jmh_flags).split()]
        for name, value in parameters.items():
            command += ["-p", f"{name}={value}"]
        self._processes.run([*command, "-foe", "true", "-rf", "json", "-rff", results], self._sizes.process_seconds)
        (run,) = json.loads(results.read_text())
        metrics = {"score": run["primaryMetric"], **run["secondaryMetrics"]}
        return {name: statistics.median(metric["rawData"][0]) for name, metric in metrics.items()}

    @cached_property
    def _java(self) -> list[str]:
        path = [str(BUILD / "test-classes"), str(BUILD / "classes"), (BUILD / "classpath").read_text()]
        return [JAVA, *OPTIONS, "-cp", os.pathsep.join(path)]
