"""Prints the table of docs/speed.md. Usage: bench.py BUILD_FOLDER [GROUP...]"""

import json
import os
import platform
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from measure import Cost, Job, race, run

TOP = Path(__file__).resolve().parents[2]
BUILD = Path(sys.argv[1]).resolve()
LCDSIM = BUILD / "lcdsim"
PROGRAMS = BUILD / "tests/bench"
DEMO = TOP / "scenarios/demo/demo.json"
ROW = TOP / "tests/bench/fixtures/row.c"
ROW_FLAGS = ["--mcu=atmega328p", "--display=hd44780-16x2",
             "--wire=rs=PD0,e=PD1,rw=PB0,db=PD4,PD5,PD6,PD7"]
TEXT = "Sixteen letters."
BACKPACK = {"size": "16x2", "bus": "pcf8574"}
MOST_MEGABYTES = 30

Row = tuple[str, str, str, str, str]  # work, ours, peer, result, target


def verdict(target: str, met: bool) -> str:
    return f"{target}: {'met' if met else '**missed**'}"


def versus(work: str, ours: float, peer: float, unit: str, target: int) -> Row:
    return (work, f"{ours:.1f} {unit}", f"{peer:.1f} {unit}", f"{ours / peer:.1f}×",
            verdict(f"{target}×", ours >= target * peer))


def milliseconds(cost: Cost) -> str:
    return f"{cost.seconds * 1000:.0f} ms"


def top_row(output: str) -> str:
    return str(json.loads(output)["displays"][0]["text"][0])


def lcdsim_run(*arguments: str | Path, shows: Callable[[str], bool] = TEXT.__eq__) -> Job:
    return Job([LCDSIM, "run", "--json", "--strict", *arguments], lambda out: shows(top_row(out)))


def scenario(name: str, steps: list[object], display: object = "hd44780-16x2") -> str:
    Path(name).write_text(json.dumps({"display": display, "steps": [{"init": True}, *steps]}))
    return name


def rewrites(count: int) -> list[object]:
    """Only the last one writes TEXT, so a run that stops early shows."""
    return [{"repeat": count - 1, "steps": [{"print": TEXT.swapcase(), "at": [0, 0]}]},
            {"print": TEXT, "at": [0, 0]}]


def kept_writing(seconds: int, least: float = 37e-6) -> Callable[[str], bool]:
    """A pass is 17 bytes, each of which takes from `least` seconds to 100 µs."""
    def shows(row: str) -> bool:
        match = re.search("Row pass: ([0-9A-F]{6})$", row)
        return match is not None and least < seconds / (17 * int(match[1], 16) + 1) < 100e-6
    return shows


def row_firmware(seconds: int, *flags: str) -> Job:
    return lcdsim_run(ROW, *ROW_FLAGS, *flags, f"--for={seconds}s", shows=kept_writing(seconds))


def capture(rows: int) -> str:
    """Rows written through a backpack at 100 kHz, sampled at 2 MHz."""
    name = f"i2c-{rows}.sr"
    if not Path(name).exists():
        run(lcdsim_run(scenario("i2c.json", rewrites(rows), BACKPACK), "--vcd=i2c.vcd"))
        subprocess.run(["sigrok-cli", "-l", "0", "-I", "vcd:downsample=500:numchannels=8",
                        "-i", "i2c.vcd", "-C", "scl,sda", "-o", name], check=True)
    return name


def replay(rows: int) -> Job:
    return lcdsim_run(capture(rows), "--display=hd44780-16x2", "--bus=pcf8574")


def ends_with_text(annotations: str) -> bool:
    """Reads the backpack's port as the display would: DB7-4 as E, bit 2, falls."""
    port = [int(byte, 16) for byte in re.findall("Data write: (..)", annotations)]
    nibbles = [f"{old >> 4:x}" for old, new in zip(port, port[1:]) if old & ~new & 4]
    return "".join(nibbles).endswith(TEXT.encode().hex())


def edges() -> Iterator[Row]:
    output = run(Job([PROGRAMS / "bench_edges"], lambda out: len(out.splitlines()) == 3)).output
    for width, ours, peer in (line.split(";") for line in output.splitlines()):
        yield versus(f"Pin edges, {width}; simavr's `hd44780`", float(ours) / 1e6,
                     float(peer) / 1e6, "M/s", 2)


def firmware() -> Iterator[Row]:
    for driver, flags, our_seconds in ("waits", [], 30), ("polls", ["-DPOLL"], 6):
        peer_seconds = 2
        subprocess.run(["avr-gcc", "-Os", "-mmcu=atmega328p", *flags, ROW, "-o", "row.elf"],
                       check=True)
        simavr = Job([PROGRAMS / "bench_simavr_row", "row.elf", str(peer_seconds)],
                     kept_writing(peer_seconds, least=4e-6))  # a read ends its busy time
        ours, peer = race(row_firmware(our_seconds, *flags), simavr)
        yield versus(f"AVR firmware that {driver}; simavr", our_seconds / ours.seconds,
                     peer_seconds / peer.seconds, "s/s", 25)


def captures() -> Iterator[Row]:
    rows = 500
    sigrok = Job(["sigrok-cli", "-i", capture(rows), "-P", "i2c:scl=scl:sda=sda",
                  "-A", "i2c=data-write"], ends_with_text)
    ours, peer = race(replay(rows), sigrok, rounds=2)
    seconds = json.loads(ours.output)["time_ns"] / 1e9
    yield versus(f"I2C capture of {seconds:.0f} s; sigrok-cli", seconds / ours.seconds,
                 seconds / peer.seconds, "s/s", 20)


def idle() -> Iterator[Row]:
    sources: dict[str, tuple[list[str | Path], str]] = {
        "An idle day": ([scenario("idle.json", rewrites(1))], TEXT),
        "A day in `while (1);`": ([ROW, *ROW_FLAGS, "-DIDLE"], "Row pass: 000000"),
    }
    for work, (arguments, text) in sources.items():
        day, start = race(*(lcdsim_run(*arguments, f"--for={length}", shows=text.__eq__)
                            for length in ("1d", "200ms")), rounds=8)
        ratio = day.seconds / start.seconds
        yield (f"{work}; our start-up", milliseconds(day), milliseconds(start),
               f"{ratio:.2f}× the time", verdict("within 1.2×", ratio <= 1.2))


def folder_of_scenarios(count: int) -> Job:
    folder = Path(f"suite-{count}")
    folder.mkdir()
    for i in range(count):
        scenario(f"{folder}/{i}.json", [*rewrites(1), {"expect": {"text": [TEXT]}}])
    return Job([LCDSIM, "test", "--strict", folder], lambda out: f"{count} passed" in out)


def written_out(count: int) -> Job:
    waits = [{"wait": "1ms"}] * count
    return lcdsim_run(scenario(f"waits-{count}.json", [*waits, *rewrites(1)]))


def growth() -> Iterator[Row]:
    kinds: list[tuple[str, int, Callable[[int], Job]]] = [
        ("simulated seconds", 5, row_firmware),
        ("repeated steps", 10000, lambda n: lcdsim_run(scenario(f"steps-{n}.json", rewrites(n)))),
        ("written-out steps", 10000, written_out),
        ("scenarios", 20, folder_of_scenarios),
        ("rows in a capture", 50, replay),
    ]
    for unit, count, job in kinds:
        large, small = race(job(10 * count), job(count))
        ratio = large.seconds / small.seconds
        flat = large.megabytes < min(MOST_MEGABYTES, 1.2 * small.megabytes)
        yield (f"{10 * count:,} {unit}; a tenth",
               f"{milliseconds(large)}, {large.megabytes:.0f} MB",
               f"{milliseconds(small)}, {small.megabytes:.0f} MB", f"{ratio:.1f}× the time",
               f"{verdict('11×', ratio <= 11)}; {verdict('flat memory', flat)}")


def demo() -> Iterator[Row]:
    headless, glass = race(Job([LCDSIM, "run", "--json", DEMO], lambda out: "Gauges" in out),
                           Job([PROGRAMS / "bench_glass", DEMO], bool), rounds=2)
    seconds = json.loads(headless.output)["time_ns"] / 1e9
    yield "The effects demo, headless", f"{seconds / headless.seconds:.0f} s/s", "", "", ""
    frames, width, height = map(int, glass.output.split())
    yield (f"Its glass look, {width}×{height} pixels", f"{frames / glass.seconds:.0f} frames/s",
           "", "", "")


def watch() -> Iterator[Row]:
    source = Path("watched.c")
    source.write_text(ROW.read_text())
    command: list[str | Path] = [LCDSIM, "run", source, *ROW_FLAGS, "--watch", "--json",
                                 "--for=200ms"]
    delays = []
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
                          text=True) as watcher:
        try:
            assert watcher.stdout
            watcher.stdout.readline()
            for edit in range(5):
                time.sleep(0.2)
                saved = time.monotonic()
                source.write_text(ROW.read_text().replace("Row pass", f"Edit no{edit}"))
                if not top_row(watcher.stdout.readline()).startswith(f"Edit no{edit}"):
                    sys.exit("bench: --watch did not show the edit")
                delays.append(time.monotonic() - saved)
        finally:
            watcher.terminate()
    yield ("From a save to its screen under `--watch`",
           f"{statistics.median(delays) * 1000:.0f} ms", "", "", "")


def machine() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    compiler = subprocess.check_output([os.environ.get("CC", "cc"), "--version"], text=True)
    return (f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores, "
            f"{platform.freedesktop_os_release()['PRETTY_NAME']}, {compiler.splitlines()[0]}.")


def main() -> None:
    groups = {group.__name__: group
              for group in (edges, firmware, captures, idle, growth, demo, watch)}
    names = sys.argv[2:] or list(groups)
    if not set(names) <= set(groups):
        sys.exit(f"bench: the groups are {', '.join(groups)}")
    print("| Work; peer | lcdsim | Peer | Result | Target |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        os.environ["LCDSIM_CACHE"] = f"{folder}/cache"
        for name in names:
            for row in groups[name]():
                print(f"| {' | '.join(row)} |", flush=True)
    print(f"\n{machine()}")


if __name__ == "__main__":
    main()
