"""Times the routines in fixtures/ host-compiled and exactly, and prints the table as Markdown.

Usage: accuracy.py LCDSIM. Each routine runs while a marker pin is low.
"""

import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

FIXTURES = Path(__file__).resolve().parent / "fixtures"
ARDUINO = Path("/usr/share/arduino/hardware/arduino/avr")
HOST_COMPILERS = ("gcc", "clang")
TARGET_PERCENT = {"DELAY": 2, "TIME": 25}
AVR_GCC = ("avr-gcc", "-Os", "-mmcu=atmega328p")
AVR_FLAGS = "--mcu atmega328p --clock 16MHz --wire rs=PB0,e=PD2,db=PD4-PD7 --for 200ms"
AVR_CYCLE_NS = 62.5


@dataclass(frozen=True)
class Platform:
    title: str
    source: Path
    flags: str
    cycle_ns: float
    exact: Callable[["Platform", Path], list[int]]


def run(*command: str | Path, typed: str = "", **environment: str) -> str:
    done = subprocess.run(command, input=typed, env=os.environ | environment, text=True,
                          capture_output=True, timeout=300, check=False)
    if done.returncode != 0:
        sys.exit(f"{command[0]} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def routines(source: Path) -> list[tuple[str, int]]:
    """Names and targets, in the order in which they run."""
    text = re.sub(r"time_(\w+)\(\);", lambda call: (FIXTURES / f"{call[1]}.h").read_text(),
                  source.read_text())
    found = re.findall(r'(DELAY|TIME)\("(.*?)"', text)
    return [(name, TARGET_PERCENT[kind]) for kind, name in found]


def low_times(vcd: str) -> list[int]:
    """How many nanoseconds rs stays low after each fall."""
    code = re.findall(r"\$var wire 1 (\S+) rs ", vcd)[0]
    now, fell, times = 0, 0, []
    for word in vcd.partition("$enddefinitions")[2].split():
        if word.startswith("#"):
            now = int(word[1:])
        elif word == "0" + code:
            fell = now
        elif word == "1" + code and fell > 0:
            times.append(now - fell)
    return times


def on_lcdsim(firmware: Path, flags: str, cycle_ns: float, work: Path,
              **environment: str) -> list[int]:
    vcd = work / "run.vcd"
    run(sys.argv[1], "run", firmware, *flags.split(), "--headless", "--vcd", vcd, **environment)
    return [round(time / cycle_ns) for time in low_times(vcd.read_text())]


def sdcc_on_s51(platform: Platform, work: Path) -> list[int]:
    image = work / "8051.ihx"
    run("sdcc", "-mmcs51", platform.source, "-o", image)
    edges = 2 * len(routines(platform.source))
    log = run("s51", "-t", "8051", "-b", image,
              typed="break bits w 0x90\n" + "run\nstate\n" * edges + "quit\n")
    clocks = [int(count) for count in re.findall(r"since last reset.*?\((\d+) clks", log)]
    return [(rose - fell) // 12 for fell, rose in zip(clocks[::2], clocks[1::2])]


def avr_gcc_on_simavr(platform: Platform, work: Path, *more: str | Path) -> list[int]:
    image = work / "avr.elf"
    run(*AVR_GCC, platform.source, *more, "-o", image)
    return on_lcdsim(image, AVR_FLAGS, AVR_CYCLE_NS, work)


def arduino_core_on_simavr(platform: Platform, work: Path) -> list[int]:
    core = ARDUINO / "cores/arduino"
    sources = ("main.cpp", "hooks.c", "wiring.c", "wiring_digital.c", "wiring_shift.c")
    return avr_gcc_on_simavr(
        platform, work, *(core / name for name in sources), "-flto", "-DF_CPU=16000000L",
        "-DARDUINO=10807", f"-I{core}", f"-I{ARDUINO}/variants/standard")


PLATFORMS = (
    Platform("8051", FIXTURES / "8051.c",
             "--mcu 8051 --clock 12MHz --wire rs=P1.0,e=gnd,db=P2 --for 2s", 1000, sdcc_on_s51),
    # The worst corner changes the time of nothing but the empty loop.
    Platform("AVR", FIXTURES / "avr.c", f"{AVR_FLAGS} --corner worst", AVR_CYCLE_NS,
             avr_gcc_on_simavr),
    Platform("Arduino", FIXTURES / "arduino.cpp",
             "--mcu arduino --wire rs=8,e=2,db=4,5,6,7 --for 200ms", AVR_CYCLE_NS,
             arduino_core_on_simavr),
)


def print_table(platform: Platform, work: Path) -> list[bool]:
    """Returns whether each routine is within its target."""
    columns = [platform.exact(platform, work)] + [
        on_lcdsim(platform.source, platform.flags, platform.cycle_ns, work, LCDSIM_CC=compiler)
        for compiler in HOST_COMPILERS]
    print(f"### {platform.title}\n\n| Routine | Exact | {' | '.join(HOST_COMPILERS)} | Target |")
    print("|---|" + "--:|" * len(columns) + "---|")
    verdicts = []
    for (name, target), exact, *ours in zip(routines(platform.source), *columns, strict=True):
        errors = [100 * (cycles - exact) / exact for cycles in ours]
        verdicts.append(all(abs(error) <= target for error in errors))
        cells = " | ".join(f"{cycles} ({error:+.1f}%)" for cycles, error in zip(ours, errors))
        print(f"| {name} | {exact} | {cells} | {target}%{'' if verdicts[-1] else ', **missed**'} |")
    print()
    return verdicts


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as work:
        verdicts = [met for platform in PLATFORMS for met in print_table(platform, Path(work))]
    print(f"{sum(verdicts)} of {len(verdicts)} routines are within target with both compilers.")


if __name__ == "__main__":
    main()
