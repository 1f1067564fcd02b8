"""How the time and memory of `solve` grow when one dimension of a machine grows tenfold."""
from collections.abc import Callable

from .bench import SPEED_CASES, Bench, Model, Usage, duration, row

BASE = SPEED_CASES["random demand"]


def sized(levels: int, ages: int) -> Model:
    return BASE | {"inventory": [-levels // 2, levels // 2 - 1], "max_age": ages, "life": BASE["life"] | {"scale": ages / 2}}


def with_weeks(weeks: int) -> Model:
    """The price of a weekend's PM rises through the calendar, so that no two weeks are alike."""
    weekends = [{"periods": 2, "capacity": 0, "demand": 0, "pm_cost": 60 + 20 * week / weeks} for week in range(weeks)]
    return sized(400, 120) | {"calendar": [entry for weekend in weekends for entry in ({"periods": 5}, weekend)]}


def with_spread(sd: int) -> Model:
    return sized(4000, 120) | {"demand": {"type": "normal", "mean": 100, "sd": sd}, "capacity": 175}


# Each makes a machine of 1 or 10 times its size, which even at 1 takes long enough to stand out from the start of a process.
DIMENSIONS: dict[str, Callable[[int], Model]] = {
    "stock levels, from 2,000": lambda factor: sized(2000 * factor, 400),
    "ages, from 400": lambda factor: sized(2000, 400 * factor),
    "periods of the calendar, from 21": lambda factor: with_weeks(3 * factor),
    "demand's standard deviation, from 3 lots": lambda factor: with_spread(3 * factor),
}


def scaling(bench: Bench) -> None:
    def solve(model: Model) -> Usage:
        return bench.pmprod.typical("solve", bench.write("sized", model), "--json")

    def beyond_start(model: Model) -> Usage:
        return Usage(*(whole - fixed for whole, fixed in zip(solve(model), start)))

    def text(usage: Usage) -> str:
        return f"{duration(usage.cpu_seconds)} of CPU, {usage.megabytes:.0f} MB"

    start = solve(sized(20, 10))
    row("A tiny machine, whose figures the next rows leave out", text(start))
    for name, machine in bench.chosen(DIMENSIONS).items():
        small = beyond_start(machine(1))
        large = beyond_start(machine(10))
        growth = f"{large.cpu_seconds / small.cpu_seconds:.1f} times the time, {large.megabytes / small.megabytes:.1f} times the memory"
        row(f"Ten times the {name}", text(large), text(small), growth)
