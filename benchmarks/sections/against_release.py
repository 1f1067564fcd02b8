"""Whole commands on real plants: against the paper's example, and against version 1.0.0."""
from collections.abc import Callable

from .bench import HERE, ROOT, SPEED_CASES, Bench, Program, Usage, in_turn, row, times

STEADY_FILLER = HERE / "steady-filler.yaml"

OPEN_RANGES = {key: value for key, value in SPEED_CASES["paper"].items() if key not in ("max_age", "inventory")}
SLOW_MACHINES = {
    "overloaded, with geometric repairs of mean 30": OPEN_RANGES | {
        "discount": 0.999, "capacity": 2,
        "life": {"type": "weibull", "shape": 1.2, "scale": 20},
        "cm_time": {"type": "geometric", "mean": 30},
    },
    "lognormal repairs with sigma 1.2": OPEN_RANGES | {"cm_time": {"type": "lognormal", "median": 3, "sigma": 1.2}},
    "repairs of 5,000 periods": OPEN_RANGES | {"discount": 0.95, "cm_time": {"type": "fixed", "value": 5000}},
}


def plants(bench: Bench) -> None:
    for name, file in bench.chosen({name: ROOT / "examples" / name for name in ("filler.yaml", "spindle.yaml")}).items():
        plant, paper = in_turn(lambda: bench.pmprod.time("solve", file), lambda: bench.pmprod.time("solve", ROOT / "examples/paper.yaml"))
        row(f"Solve {name}", plant, f"the paper's example: {paper}", f"{times(plant.seconds / paper.seconds)} times as long")


def release(bench: Bench) -> None:
    def solving(*arguments: object) -> Callable[[Program], Usage]:
        return lambda program: program.time("solve", *arguments)

    cases: dict[str, Callable[[Program], Usage]] = {
        "The steady filler's study": lambda program: program.study(STEADY_FILLER),
        "Solve it in lots of 200": solving(STEADY_FILLER, "--set", "demand=28600", "--set", "lot=200"),
        **{f"Solve a slow machine: {name}": solving(bench.write(name, model)) for name, model in SLOW_MACHINES.items()},
        "The benchmark study": lambda program: program.study(HERE / "benchmark-study.json"),
    }
    for name, measure in bench.chosen(cases).items():
        now, before = in_turn(lambda: measure(bench.pmprod), lambda: measure(bench.release))
        row(name, now, f"1.0.0: {before}", f"{times(before.seconds / now.seconds)} times as fast")
