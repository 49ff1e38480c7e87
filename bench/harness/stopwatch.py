"""Runs a command, and writes its seconds and peak resident bytes to a file. Usage: stopwatch.py FILE COMMAND...

It is a process of its own because a child's peak memory starts from that of whatever started it.
"""
import os
import sys
import time

if __name__ == "__main__":
    start = time.perf_counter()
    try:
        child = os.posix_spawnp(sys.argv[2], sys.argv[2:], os.environ)
    except OSError as refusal:
        sys.exit(f"error: {sys.argv[2]}: {refusal.strerror}")
    _, status, usage = os.wait4(child, 0)
    seconds = time.perf_counter() - start
    with open(sys.argv[1], "w") as file:
        print(seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024), file=file)
    sys.exit(os.waitstatus_to_exitcode(status))
