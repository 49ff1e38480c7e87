"""The child JVM, which runs the command line's hidden command `serve` and ends with its standard input."""

import atexit
import errno
import importlib.metadata
import os
import shutil
import signal
import struct
import subprocess
import sys
import tempfile
import threading
from contextlib import contextmanager, suppress
from io import FileIO
from pathlib import Path
from typing import Callable, Iterable, Iterator, cast

from ._errors import BY_EXIT_CODE, JavaError, SubascentError

Message = tuple[str, bytes | memoryview]
Reply = list[tuple[str, bytearray]]

_LAUNCHER = Path("subascent", "_home", "bin", "subascent")
_NEEDS_JAVA = "subascent needs Java 17 or later; put java on the PATH, or set JAVA_HOME to where it is installed"
_SECONDS_TO_END = 2
_LOG_CHARACTERS = 2000


def _launcher() -> Path:
    """After `pip install -e` the modules stay in the checkout, and the launcher is among the installed files."""
    beside = Path(__file__).absolute().parents[1] / _LAUNCHER
    if not beside.exists():
        with suppress(importlib.metadata.PackageNotFoundError):
            return Path(str(importlib.metadata.distribution("subascent").locate_file(_LAUNCHER)))
    return beside


class Child:
    def __init__(self, spark: bool) -> None:
        home = os.environ.get("JAVA_HOME")
        if not shutil.which("java", path=os.path.join(home, "bin") if home else None):
            raise JavaError(_NEEDS_JAVA + (f" (it is {home}, which has no bin/java)" if home else ""))
        self.spark = spark
        self.flags: dict[str, dict[str, str]] = {}
        self.log = tempfile.TemporaryFile(buffering=0)
        environment = dict(os.environ)
        if sys.platform == "win32":
            command, group = [f"{_launcher()}.cmd", "serve"], subprocess.CREATE_NEW_PROCESS_GROUP
        else:
            # The replies get a descriptor of their own, since Java and drivers may print to standard output.
            script = 'exec /bin/sh "$0" serve --replies /dev/fd/3 "$@" 3>&1 >&2'
            command, group = ["/bin/sh", "-c", script, str(_launcher())], 0
            environment["PATH"] = os.pathsep.join([*os.get_exec_path(), os.defpath])
        # Unbuffered, so that a fork inherits no half-sent message; in its own group, so that Ctrl-C reaches only us.
        self.process = subprocess.Popen(
            command + ["--spark"] * spark,
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self.log,
            env=environment,
            start_new_session=True,
            creationflags=group,
        )
        self.requests, self.replies = cast(FileIO, self.process.stdin), cast(FileIO, self.process.stdout)

    def greet(self) -> None:
        """Learns the flags of each command, and their kinds."""
        try:
            for name, body in self.receive():
                if name == "flag":
                    command, flag, kind = body.decode().split()
                    self.flags.setdefault(command, {})[flag] = kind
        except EOFError:
            raise self.failure(JavaError, "Java did not start (subascent needs Java 17 or later)") from None

    def send(self, messages: Iterable[Message]) -> None:
        for name, body in messages:
            for part in struct.pack(f"!H{len(name)}si", len(name), name.encode(), len(body)), body:
                rest = memoryview(part)
                while rest:
                    rest = rest[self._write(rest) :]

    def _write(self, data: memoryview) -> int:
        try:
            return self.requests.write(data)
        except OSError as error:
            if error.errno == errno.EINVAL:  # What Windows says of a pipe whose reader has gone.
                raise BrokenPipeError from error
            raise

    def receive(self) -> Iterator[tuple[str, bytearray]]:
        name = ""
        while name != "exit":
            name = self._read(int.from_bytes(self._read(2), "big")).decode()
            yield name, self._read(int.from_bytes(self._read(4), "big"))

    def _read(self, size: int) -> bytearray:
        data = bytearray(size)
        rest = memoryview(data)
        while rest:
            count = self.replies.readinto(rest)
            if not count:
                raise EOFError
            rest = rest[count:]
        return data

    def failure(self, kind: type[SubascentError], what: str) -> SubascentError:
        """Why the process has gone, in its own last words."""
        code = self.end()
        self.log.seek(0)
        words = self.log.read().decode(errors="replace").strip()[-_LOG_CHARACTERS:]
        if code in BY_EXIT_CODE and "error: " in words:
            return BY_EXIT_CODE[code](words.partition("error: ")[2])
        return kind(f"{what}, with exit code {code}" + (f":\n{words}" if words else ""))

    def end(self) -> int:
        self.requests.close()
        try:
            return self.process.wait(_SECONDS_TO_END)
        except subprocess.TimeoutExpired:
            self.process.kill()
            return self.process.wait()

    def release(self) -> None:
        for file in self.requests, self.replies, self.log:
            file.close()


_child: Child | None = None
_turn = threading.RLock()
# Held over a fork, whose process could not close pipes that are open but not yet in _child.
_starting = threading.RLock()
_leaving = False


def run(request: Callable[[Child], list[Message]], spark: bool, show: Callable[[str, str], None]) -> Reply:
    """Runs one command. Calls from several threads take turns."""
    global _child
    with _turn, _ending_quietly_with_python():
        if spark and _child and not _child.spark:
            _stop()
        while True:
            fresh = _child is None
            with _stopping_on_failure():
                with _starting:
                    child = _child = _child or Child(spark)
                if fresh:
                    child.greet()
            messages = request(child)
            reply: Reply = []
            with _stopping_on_failure():
                try:
                    child.send(messages)
                    with _cancelling_on_ctrl_c(child, reply):
                        for name, body in child.receive():
                            reply.append((name, body))
                            if name in ("progress", "remark"):
                                show(name, body.decode())
                    return reply
                except (EOFError, BrokenPipeError):
                    if fresh or reply:
                        raise child.failure(SubascentError, "Java ended during the solve") from None
                    _stop()  # It had ended before this request.


@contextmanager
def _ending_quietly_with_python() -> Iterator[None]:
    """A daemon thread loses its Java when Python leaves. That is no fault, and SystemExit prints no traceback."""
    daemon = threading.current_thread().daemon
    if _leaving and daemon:
        raise SystemExit
    try:
        yield
    except Exception:
        if _leaving and daemon:
            raise SystemExit from None
        raise


@contextmanager
def _stopping_on_failure() -> Iterator[None]:
    """An exchange that broke off leaves the pipes in the middle of a message."""
    try:
        yield
    except BaseException:
        _stop()
        raise


@contextmanager
def _cancelling_on_ctrl_c(child: Child, reply: Reply) -> Iterator[None]:
    """The first Ctrl-C asks for the best plan so far, and the second raises. A program's own handler is left alone."""

    def cancel(*_: object) -> None:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        if child.requests.closed:  # A fork has inherited this handler.
            raise KeyboardInterrupt
        reply.append(("warning", bytearray(b"interrupted: the result is the best plan so far")))
        with suppress(BrokenPipeError):
            child.send([("cancel", b"")])

    ours = threading.current_thread() is threading.main_thread()
    ours = ours and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    try:
        if ours:
            signal.signal(signal.SIGINT, cancel)
        yield
    finally:
        if ours:
            signal.signal(signal.SIGINT, signal.default_int_handler)


def shutdown() -> None:
    """Ends Java and frees its memory, once no solve is running. The next solve starts it again."""
    with _turn:
        _stop()


def _stop() -> None:
    global _child
    child, _child = _child, None
    if child:
        child.end()
        child.release()


def _leave() -> None:
    global _leaving
    _leaving = True
    _stop()


def _leave_to_parent() -> None:
    global _child, _turn, _starting
    if _child:
        _child.release()
        _child.process.returncode = 0  # It is not this process's to wait for.
    _child, _turn, _starting = None, threading.RLock(), threading.RLock()


atexit.register(_leave)
if sys.platform != "win32":
    os.register_at_fork(
        before=lambda: _starting.acquire(), after_in_parent=lambda: _starting.release(), after_in_child=_leave_to_parent
    )
