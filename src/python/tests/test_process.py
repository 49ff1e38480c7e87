import errno
import io
import multiprocessing
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import redirect_stderr
from pathlib import Path

import pytest
from conftest import long_solve

import subascent
from subascent import _java


@pytest.fixture(autouse=True)
def ctrl_c_is_heard():
    """A process that a shell starts in the background ignores SIGINT, and Python then installs no handler."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def value(budget):
    return subascent.solve({"height": [2]}, budget=budget).value


def java():
    value(1)
    return _java._child.process.pid


class Screen(io.StringIO):
    """Acts when the first bar is drawn, which shows that a solve is under way."""

    def __init__(self, act):
        super().__init__()
        self.act = act

    def write(self, text):
        first = not self.getvalue()
        super().write(text)
        if first:
            self.act()


def during_a_solve(act):
    with redirect_stderr(Screen(act)) as screen:
        return subascent.solve(**long_solve(), progress=True), screen.getvalue()


def test_one_java_serves_every_call_and_listens_on_no_port():
    first = java()
    for wrong in dict(budget=-1), dict(nothing=1):
        with pytest.raises((subascent.InputError, TypeError)):
            subascent.solve({"height": [2]}, **wrong)
    assert java() == first
    held = {os.readlink(file) for file in Path(f"/proc/{first}/fd").iterdir()}
    ports = [line.split()[9] for table in Path("/proc/net").glob("tcp*") for line in table.read_text().splitlines()]
    assert not held & {f"socket:[{inode}]" for inode in ports}


def test_threads_get_their_own_results():
    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(value, range(1, 25))) == pytest.approx(list(range(2, 50, 2)))


def test_ctrl_c_keeps_the_best_plan_and_java():
    first = java()
    with pytest.warns(subascent.SubascentWarning, match="interrupted"):
        result, shown = during_a_solve(lambda: signal.raise_signal(signal.SIGINT))
    assert result.status == "interrupted" and 0 < result.value < result.upper_bound
    assert "%" in shown and shown.endswith(" \r")
    assert java() == first and os.getpgid(first) != os.getpgid(0)
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_a_second_ctrl_c_quits():
    with pytest.raises(KeyboardInterrupt):
        during_a_solve(lambda: [signal.raise_signal(signal.SIGINT) for _ in range(2)])
    assert value(3) == 6


def test_java_restarts_after_a_crash():
    os.kill(java(), signal.SIGKILL)
    second = java()
    with pytest.raises(subascent.SubascentError, match="Java ended during the solve, with exit code -9"):
        during_a_solve(lambda: os.kill(second, signal.SIGKILL))
    assert value(3) == 6


def test_java_restarts_where_a_broken_pipe_is_einval_as_on_windows():
    class Broken(io.RawIOBase):
        def write(self, data):
            raise OSError(errno.EINVAL, "Invalid argument")

    first = java()
    _java._child.requests.close()
    _java._child.requests = Broken()
    assert java() != first


def test_python_leaves_quietly_while_a_daemon_thread_solves():
    script = """
import atexit, threading
atexit.register(lambda: thread.join())  # Runs after subascent's own, so the thread gets to say all it would.
from test_process import during_a_solve
begun = threading.Event()
thread = threading.Thread(target=during_a_solve, args=[begun.set], daemon=True)
thread.start()
begun.wait()
"""
    python = subprocess.run([sys.executable, "-c", script], cwd=Path(__file__).parent, capture_output=True, text=True)
    assert (python.returncode, python.stderr) == (0, "")


def test_a_fork_during_a_solve_gets_its_own_java():
    first = java()
    forked = []

    def fork():
        with multiprocessing.get_context("fork").Pool(1) as pool:
            forked.extend([pool.apply_async(value, [4]).get(60), pool.apply_async(java).get(60)])
        signal.raise_signal(signal.SIGINT)

    def fork_from_another_thread():
        with ThreadPoolExecutor(1) as pool:
            pool.submit(fork).result()

    with pytest.warns(subascent.SubascentWarning, match="interrupted"):
        during_a_solve(fork_from_another_thread)
    assert forked[0] == 8 and forked[1] != first == java()


def test_java_ends_with_python_even_if_that_is_killed_and_leaves_a_fork():
    script = """
import os, sys
from test_process import during_a_solve, java
def die():
    if os.fork() == 0:
        os.read(0, 1)
        os._exit(0)
    os.kill(os.getpid(), 9)
print(java(), flush=True)
during_a_solve(die)
"""
    pipes = dict(stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    with subprocess.Popen([sys.executable, "-c", script], cwd=Path(__file__).parent, **pipes) as python:
        pid = int(python.stdout.readline())
        assert python.wait() == -9
        deadline = time.monotonic() + 30
        while is_running(pid):
            assert time.monotonic() < deadline
            time.sleep(0.05)


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().split()[2] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


@pytest.fixture
def environment(monkeypatch):
    subascent.shutdown()
    yield monkeypatch
    subascent.shutdown()


def test_missing_or_old_java_is_named(environment, tmp_path):
    environment.delenv("JAVA_HOME", raising=False)
    environment.setenv("PATH", str(tmp_path))
    with pytest.raises(subascent.JavaError, match="needs Java 17 or later; put java on the PATH"):
        value(1)
    (tmp_path / "java").write_text("#!/bin/sh\necho Unrecognized option >&2; exit 1\n")
    (tmp_path / "java").chmod(0o755)
    with pytest.raises(subascent.JavaError, match="(?s)needs Java 17 or later.*Unrecognized option"):
        value(1)


def test_java_may_log_and_run_out_of_memory(environment):
    environment.setenv("JAVA_OPTS", "-Xlog:gc -Xmx32m")
    assert value(3) == 6
    with pytest.raises(subascent.InputError, match="JAVA_OPTS=-Xmx"):
        subascent.solve({"height": range(5_000_000)}, budget=1)
    assert value(3) == 6
