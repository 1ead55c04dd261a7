"""The servers that a run starts, and what Linux says about them."""

import os
import re
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LOOPBACK = "127.0.0.1"


class Failure(Exception):
    """Ends the run with a message, as its figures would mean nothing."""


def say(text: str) -> None:
    print(time.strftime("%X"), text, file=sys.stderr, flush=True)


def free_port() -> int:
    with socket.create_server((LOOPBACK, 0)) as probe:
        return probe.getsockname()[1]


@contextmanager
def serving(
    command: Sequence[str | Path], log: Path, ready: Callable[[], object], env: Mapping[str, str] | None = None
) -> Iterator[int]:
    """Runs a server, and gives its process id as soon as `ready` no longer raises an OSError."""
    with log.open("w") as output:
        process = subprocess.Popen(command, stdout=output, stderr=output, env={**os.environ, **(env or {})})
    try:
        deadline = time.monotonic() + 600
        while True:
            try:
                ready()
                break
            except OSError:
                if process.poll() is not None or time.monotonic() > deadline:
                    raise Failure(f"{command[0]} did not start. See {log}.") from None
                time.sleep(0.05)
        yield process.pid
    finally:
        process.terminate()
        process.wait()


def family(pid: int) -> list[int]:
    return [pid, *map(int, Path(f"/proc/{pid}/task/{pid}/children").read_text().split())]


def forget_peak_memory(pid: int) -> None:
    for member in family(pid):
        Path(f"/proc/{member}/clear_refs").write_text("5")


def peak_memory_mb(pid: int) -> float:
    """The most that a process and its workers have held in RAM."""
    statuses = "".join(Path(f"/proc/{member}/status").read_text() for member in family(pid))
    return sum(map(int, re.findall(r"VmHWM:\s*(\d+)", statuses))) / 1024


def processor_ms(pid: int) -> float:
    """What a process and its workers have used so far, in all their threads."""
    fields = [Path(f"/proc/{member}/stat").read_text().rpartition(")")[2].split() for member in family(pid)]
    return sum(int(own[11]) + int(own[12]) for own in fields) * 1000 / os.sysconf("SC_CLK_TCK")


def await_calm(most_seconds: float) -> None:
    """Waits for an idle machine, so that no run pays for the compiling, collecting or purging after the last."""

    def busy_ticks() -> int:
        user, nice, system = Path("/proc/stat").read_text().split()[1:4]
        return int(user) + int(nice) + int(system)

    deadline = time.monotonic() + most_seconds
    while time.monotonic() < deadline:
        before = busy_ticks()
        time.sleep(0.1)
        if busy_ticks() - before <= 3:
            return
