#!/usr/bin/env python3
"""Measures whole pmprod processes and prints a table. Every ratio is between figures of this one run. Linux only.

Give the names of sections to run only those: kernel, start, study, analyses, scale, million, plant, silos, azure.
"""
import argparse
import base64
import csv
import json
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
import urllib.request
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

HERE = Path(__file__).resolve().parent
STUDY = json.loads((HERE / "benchmark-study.json").read_text())
SCENARIOS = 20_000


class Usage(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.cpu_seconds:.1f} s of CPU, {self.megabytes:.0f} MB"


def row(measure: str, figure: object, ratio: str = "") -> None:
    print(f"| {measure} | {figure} | {ratio} |", flush=True)


def median(runs: list[Usage]) -> Usage:
    return Usage(*map(statistics.median, zip(*runs)))


@contextmanager
def background(command: list[str], ready: str, **options: Any) -> Iterator[re.Match[str]]:
    """Runs a server until the block ends, once its output matches."""
    with tempfile.NamedTemporaryFile("w+") as log, subprocess.Popen(command, stdout=log, stderr=log, **options) as process:
        try:
            while not (match := re.search(ready, Path(log.name).read_text(), re.DOTALL)):
                if process.poll() is not None:
                    sys.exit(Path(log.name).read_text())
                time.sleep(0.1)
            yield match
        finally:
            process.kill()


class Bench:
    def __init__(self, folder: Path, pmprod: str, peer: str) -> None:
        self.folder, self.pmprod, self.peer_command = folder, pmprod, peer

    def time(self, *arguments: str) -> Usage:
        began = time.perf_counter()
        with tempfile.TemporaryFile("w+") as errors:
            process = subprocess.Popen([self.pmprod, *arguments], cwd=self.folder, stdout=subprocess.DEVNULL, stderr=errors)
            _, status, usage = os.wait4(process.pid, 0)
            errors.seek(0)
            if status != 0:
                sys.exit(f"pmprod {' '.join(arguments)} failed:\n{errors.read()}")
        return Usage(time.perf_counter() - began, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)

    def write(self, name: str, model: dict[str, Any], sweep: dict[str, Any]) -> str:
        (self.folder / f"{name}.json").write_text(json.dumps({"model": model, "sweep": sweep}))
        return f"{name}.json"

    def larger(self, times: int) -> str:
        """The benchmark study with more cost ratios, so that its scenarios are no easier or harder."""
        ratios = STUDY["sweep"]["cost_ratio"]
        return self.write(f"x{times}", STUDY["model"], STUDY["sweep"] | {"cost_ratio": ratios | {"count": ratios["count"] * times}})

    def fresh(self, file: str, tries: int) -> Usage:
        """The median run, each on an empty store. The first store stays, named after the file."""
        return median([self.time("run", file, "--data", f"{Path(file).stem}-{attempt}") for attempt in range(tries)])

    @cached_property
    def peer(self) -> dict[str, Any]:
        result = subprocess.run(self.peer_command, shell=True, capture_output=True, text=True)
        if result.returncode != 0:
            print("The peer did not run, so there are no ratios to it:", result.stderr.splitlines()[-1], file=sys.stderr)
        return json.loads(result.stdout) if result.returncode == 0 else {}

    @cached_property
    def base(self) -> Usage:
        return self.fresh(self.larger(1), 3)

    def kernel(self) -> None:
        command = ["dotnet", "run", "-c", "Release", "--project", str(HERE), "--", "--filter", "*", "--artifacts", str(self.folder)]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        for report in sorted(self.folder.glob("results/*.csv")):
            for case in csv.DictReader(report.open(encoding="utf-8-sig")):
                settings = {key: case[key] for key in ("Discount", "AutomaticRanges", "Bits", "Size") if key in case}
                peer = self.peer.get("solve_seconds", {}).get(case.get("Discount"))
                ratio = f"{peer * 1e6 / float(case['Mean'].split()[0].replace(',', '')):.0f} x the peer's {peer * 1e3:.1f} ms" if peer else ""
                row(f"{case['Method']} {settings}", case["Mean"], ratio)

    def start(self) -> None:
        row("--help", median([self.time("--help") for _ in range(9)]))
        row("solve", median([self.time("solve", self.larger(1)) for _ in range(9)]))

    def study(self) -> None:
        rate, peer = SCENARIOS / self.base.seconds, self.peer.get("study_scenarios_per_second")
        row("benchmark study", f"{self.base}, {rate:.0f} a second", f"{rate / peer:.1f} x the peer's {peer:.1f}" if peer else "")
        untruncated = {key: value for key, value in STUDY["model"].items() if key not in ("max_age", "inventory")}
        self.against_base("automatic ranges", self.fresh(self.write("auto", untruncated, STUDY["sweep"]), 3))
        self.against_base("all reused, new name", median([self.time("run", "x1.json", "--name", "again", "--data", f"x1-{n}") for n in range(3)]))
        reordered = self.write("reordered", STUDY["model"], dict(reversed(STUDY["sweep"].items())))
        self.against_base("all reused, axes in another order", median([self.time("run", reordered, "--data", f"x1-{n}") for n in range(3)]))

    def analyses(self) -> None:
        self.against_base("benchmark study", self.base)
        for command in ("surface x1 --metric cost --x cost_ratio --y life.shape", "sensitivity x1 --metric cost",
                        "discover x1 --where sequential_gap>0.1", "robust x1", "report x1 --out report.html"):
            self.against_base(command.split()[0], median([self.time(*command.split(), "--data", f"x1-{n}") for n in range(3)]))
        row("report's size", f"{(self.folder / 'report.html').stat().st_size / 1e6:.1f} MB")

    def scale(self) -> None:
        usage = self.fresh(self.larger(10), 1)
        row("200,000 scenarios", usage, f"{usage.seconds / self.base.seconds:.1f} x the time, {usage.megabytes / self.base.megabytes:.2f} x the memory")

    def million(self) -> None:
        usage = self.fresh(self.larger(50), 1)
        stored = sum(file.stat().st_size for file in (self.folder / "x50-0").rglob("*"))
        row("1,000,000 scenarios", f"{usage}, {stored / 1e6:.0f} bytes of disk each")
        row("its report", f"{self.time(*'report x50 --out million.html --data x50-0'.split())}, {(self.folder / 'million.html').stat().st_size / 1e6:.1f} MB")
        row("its surface", median([self.time(*"surface x50 --metric cost --x discount --y life.shape --data x50-0".split()) for _ in range(3)]))

    def plant(self) -> None:
        row("plant-sized solve", median([self.time("solve", str(HERE / "plant.json")) for _ in range(3)]))

    def silos(self) -> None:
        plant = json.loads((HERE / "plant.json").read_text())["model"]
        file = self.write("heavy", plant, {"pm_cost": {"from": 3000, "to": 8000, "count": 800}})
        with self.cluster(1) as server:
            one = self.time("run", file, "--server", server).seconds
        with self.cluster(2) as server:
            two = self.time("run", file, "--server", server).seconds
        row("two silos, a core each", f"{two:.1f} s against {one:.1f} s", f"{one / two:.2f} x one silo")

    def azure(self) -> None:
        with self.cluster(1) as server:
            used = []
            for discount in (0.9, 0.95):  # The first study only warms the silo up.
                self.time("run", self.write("part", STUDY["model"], STUDY["sweep"] | {"discount": [discount]}), "--server", server)
                with urllib.request.urlopen(f"{server}/metrics") as metrics:
                    used.append(sum(map(float, re.findall(r"^dotnet_process_cpu_time\S+ (\S+)", metrics.read().decode(), re.MULTILINE))))
        row("a silo's CPU for a scenario on Azurite", f"{(used[1] - used[0]) / (SCENARIOS / 4) * 1e3:.2f} ms")

    @contextmanager
    def cluster(self, count: int) -> Iterator[str]:
        """Azurite and silos pinned to a core each. Yields the address of one."""
        key = base64.b64encode(os.urandom(32)).decode()
        azurite = ["node", str(HERE.parent / "node_modules/azurite/dist/src/azurite.js"), "--blobPort", "0", "--queuePort", "0",
                   "--tablePort", "0", "--inMemoryPersistence", "--silent", "--skipApiVersionCheck", "--disableTelemetry"]
        with ExitStack() as servers:
            listening = r"Blob service is successfully listening at (\S+).*Table service is successfully listening at (\S+)"
            storage = servers.enter_context(background(azurite, listening, cwd=self.folder, env=os.environ | {"AZURITE_ACCOUNTS": f"bench:{key}"}))
            cluster = f"DefaultEndpointsProtocol=http;AccountName=bench;AccountKey={key};BlobEndpoint={storage[1]}/bench;TableEndpoint={storage[2]}/bench"
            for core in sorted(os.sched_getaffinity(0))[:count]:
                silo = ["taskset", "-c", str(core), self.pmprod, "serve", "--cluster", cluster, "--urls", "http://127.0.0.1:0"]
                server = servers.enter_context(background(silo, r"Listening on (\S+)", cwd=self.folder))
            yield server[1]

    def against_base(self, measure: str, usage: Usage) -> None:
        row(measure, usage, f"{usage.seconds / self.base.seconds:.2f} x the benchmark study")


SECTIONS: list[Callable[[Bench], None]] = [
    Bench.kernel, Bench.start, Bench.study, Bench.analyses, Bench.scale, Bench.million, Bench.plant, Bench.silos, Bench.azure]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*")
    parser.add_argument("--pmprod", help="the executable to measure; by default this checkout is published")
    parser.add_argument("--peer", default=f'"{sys.executable}" "{HERE / "peer.py"}"', help="a command that prints the peer's figures")
    options = parser.parse_args()
    if unknown := set(options.sections) - {section.__name__ for section in SECTIONS}:
        parser.error(f"no section named {', '.join(unknown)}")
    with tempfile.TemporaryDirectory(prefix="pmprod-bench-") as folder:
        if options.pmprod is None:
            subprocess.run(["dotnet", "publish", str(HERE.parent / "src/Client"), "-o", f"{folder}/bin"], check=True, stdout=subprocess.DEVNULL)
        bench = Bench(Path(folder), os.path.abspath(options.pmprod or f"{folder}/bin/pmprod"), options.peer)
        print("| Measure | Figure | Ratio |\n|---|---|---|")
        for section in SECTIONS:
            if section.__name__ in (options.sections or [section.__name__]):
                section(bench)


if __name__ == "__main__":
    main()
