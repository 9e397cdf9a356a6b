"""Runs commands in turns, and takes their CPU time and peak memory."""

import resource
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Job:
    command: list[str | Path]
    is_right: Callable[[str], bool]  # judges the standard output


@dataclass
class Cost:
    seconds: float
    megabytes: float
    output: str


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run(job: Job) -> Cost:
    # A child of Python would start with Python's peak memory; one of GNU time does not.
    before = children_seconds()
    done = subprocess.run(["time", "-f", "\n%M", *job.command], capture_output=True, text=True)
    seconds = children_seconds() - before
    if done.returncode != 0 or not job.is_right(done.stdout):
        command = " ".join(map(str, job.command))
        sys.exit(f"bench: wrong result from {command}\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
    return Cost(seconds, int(done.stderr.split()[-1]) * 1024 / 1e6, done.stdout)


def race(*jobs: Job, rounds: int = 3) -> list[Cost]:
    """The quickest round of each job. That leaves out the one that compiled the firmware."""
    laps = [[run(job) for job in jobs] for _ in range(rounds)]
    return [min(costs, key=lambda cost: cost.seconds) for costs in zip(*laps)]
