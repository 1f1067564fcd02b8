"""The benchmark study of 20,000 scenarios: reusing it, analysing it, and fifty times as much."""
import tempfile
from pathlib import Path

from .bench import BENCHMARK_STUDY, Bench, Usage, row, times

MODEL = BENCHMARK_STUDY["model"]
SWEEP = BENCHMARK_STUDY["sweep"]

ANALYSES = {
    "surface": "--metric cost --x discount --y life.shape",
    "sensitivity": "--metric cost",
    "discover": "--where sequential_gap>0.1",
    "robust": "",
    "report": "--out report.html",
}


class Stored:
    """A study that has been run in a data folder of its own."""

    def __init__(self, bench: Bench, factor: int = 1) -> None:
        # More cost ratios make a larger study whose scenarios are no easier or harder.
        ratios = SWEEP["cost_ratio"] | {"count": SWEEP["cost_ratio"]["count"] * factor}
        self.bench = bench
        self.file = bench.write("large", MODEL, SWEEP | {"cost_ratio": ratios})
        self.data = Path(tempfile.mkdtemp(dir=bench.folder))
        self.first_run = self.time("run", self.file)

    def time(self, *arguments: object) -> Usage:
        return self.bench.pmprod.time(*arguments, "--data", self.data)

    def analyse(self, analysis: str) -> Usage:
        return self.time(analysis, self.file.stem, *ANALYSES[analysis].split())

    def compare(self, measure: str, usage: Usage) -> None:
        row(measure, usage, f"its first run: {self.first_run}", f"{times(usage.seconds / self.first_run.seconds)} times as long")


def reuse(bench: Bench) -> None:
    study = Stored(bench)
    study.compare("The benchmark study under a new name", study.time("run", study.file, "--name", "again"))
    reordered = bench.write("reordered", MODEL, dict(reversed(SWEEP.items())))
    study.compare("With its axes in another order", study.time("run", reordered))
    open_ranges = {key: value for key, value in MODEL.items() if key not in ("max_age", "inventory")}
    study.compare("With automatic ranges, on an empty store", bench.pmprod.study(bench.write("open", open_ranges, SWEEP)))


def analyses(bench: Bench) -> None:
    study = Stored(bench)
    for analysis in bench.chosen(ANALYSES):
        study.compare(f"`{analysis}` of the benchmark study", study.analyse(analysis))


def million(bench: Bench) -> None:
    study = Stored(bench, factor=50)
    stored = sum(file.stat().st_size for file in study.data.rglob("*"))
    row("1,000,000 scenarios", f"{study.first_run}, {stored / 1e6:.0f} bytes of disk each")
    for analysis in ("surface", "report"):
        study.compare(f"Their `{analysis}`", study.analyse(analysis))
