"""Puts the command line into the package: its launchers, and jars from SUBASCENT_JARS or else built by Maven."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

HOME = "subascent/_home"


class CommandLineHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if Path(self.root, HOME).is_dir():
            return  # A source archive has it already.
        checkout = Path(self.root).resolve().parents[1]
        self.scratch = tempfile.TemporaryDirectory()
        jars = os.environ.get("SUBASCENT_JARS") or build_jars(checkout, Path(self.scratch.name))
        if not any(Path(jars).glob("subascent-*.jar")):
            raise RuntimeError(f"{jars} holds no subascent-*.jar")
        build_data["force_include"].update(
            {
                os.path.abspath(jars): f"{HOME}/lib",
                str(checkout / "src/dist"): HOME,
                # The launcher solves this once, to learn which classes to archive.
                str(checkout / "examples/media-plan"): f"{HOME}/examples/media-plan",
            }
        )


def build_jars(checkout: Path, folder: Path) -> Path:
    maven = shutil.which("mvn")
    if maven is None:
        raise RuntimeError(
            "building subascent needs JDK 17 and Maven, but mvn is not on the PATH; a wheel needs neither"
        )
    jars = folder / "lib"
    flags = [
        "-Dquick",
        "-DleanSpark",
        f"-Dbuild.folder={folder}",
        "-DincludeScope=runtime",
        f"-DoutputDirectory={jars}",
    ]
    goals = ["compile", "jar:jar", "dependency:copy-dependencies"]
    subprocess.run([maven, "--batch-mode", "--quiet", *flags, *goals], cwd=checkout, check=True)
    for jar in folder.glob("subascent-*.jar"):
        shutil.move(jar, jars)
    return jars
