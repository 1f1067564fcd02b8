"""Silos on Azurite, each pinned to a core. Azurite and the client run on those same cores if there are no others."""
import base64
import os
import re
import subprocess
import sys
import tempfile
import time
import urllib.request
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

from .bench import BENCHMARK_STUDY, CORES, HERE, ROOT, Bench, duration, row, times

FILLERS = {"The filler's study": ROOT / "examples/filler.yaml", "The steady filler's study": HERE / "steady-filler.yaml"}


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


@contextmanager
def cluster(bench: Bench, count: int) -> Iterator[str]:
    """Yields the address of one silo."""
    key = base64.b64encode(os.urandom(32)).decode()
    azurite = [
        "node", str(ROOT / "node_modules/azurite/dist/src/azurite.js"), "--blobPort", "0", "--queuePort", "0", "--tablePort", "0",
        "--inMemoryPersistence", "--silent", "--skipApiVersionCheck", "--disableTelemetry"]
    listening = r"Blob service is successfully listening at (\S+).*Table service is successfully listening at (\S+)"
    with ExitStack() as servers:
        account = os.environ | {"AZURITE_ACCOUNTS": f"bench:{key}"}
        blobs, tables = servers.enter_context(background(azurite, listening, cwd=bench.folder, env=account)).groups()
        storage = f"DefaultEndpointsProtocol=http;AccountName=bench;AccountKey={key};BlobEndpoint={blobs}/bench;TableEndpoint={tables}/bench"
        for core in CORES[:count]:
            silo = ["taskset", "-c", str(core), str(bench.pmprod.path), "serve", "--cluster", storage, "--urls", "http://127.0.0.1:0"]
            server = servers.enter_context(background(silo, r"Listening on (\S+)", cwd=bench.folder))
        yield server[1]


def warm_up(bench: Bench, server: str, study: Path) -> None:
    """Has the silos compile their code, as running ones would have, on a smaller study that shares no scenario with this one."""
    model = study.read_text().partition("sweep:")[0]
    file = bench.folder / f"warm-{study.name}"
    file.write_text(model + "sweep:\n  pm_cost: {from: 1001, to: 1400, count: 24}\n")
    bench.pmprod.time("run", file, "--server", server)


def silos(bench: Bench) -> None:
    studies = bench.chosen(FILLERS)
    seconds = {}
    for count in (1, 2):
        with cluster(bench, count) as server:
            for name, file in studies.items():
                warm_up(bench, server, file)
                seconds[name, count] = bench.pmprod.time("run", file, "--server", server, "--json").seconds
    for name in studies:
        one, two = seconds[name, 1], seconds[name, 2]
        row(f"{name} on two silos", duration(two), f"one silo: {duration(one)}", f"{times(one / two)} times as fast")


def azure(bench: Bench) -> None:
    def cpu_seconds_after(discount: float) -> float:
        quarter = bench.write("quarter", BENCHMARK_STUDY["model"], BENCHMARK_STUDY["sweep"] | {"discount": [discount]})
        bench.pmprod.time("run", quarter, "--server", server)
        with urllib.request.urlopen(f"{server}/metrics") as metrics:
            return sum(map(float, re.findall(r"^dotnet_process_cpu_time\S+ (\S+)", metrics.read().decode(), re.MULTILINE)))

    with cluster(bench, 1) as server:
        warm = cpu_seconds_after(0.9)
        row("A silo's CPU for a scenario of the benchmark study", duration((cpu_seconds_after(0.95) - warm) / 5_000))
