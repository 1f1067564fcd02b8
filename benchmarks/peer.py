"""Times QuantEcon's DiscreteDP on PmProd's benchmark work and prints the figures as JSON. Needs quantecon.

The peer gets every benefit: the faster of its two best methods, no time for building matrices, the joint solve
alone, nothing stored, and perfect use of every core.
"""
import json
import math
import os
import random
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from quantecon.markov import DiscreteDP
from scipy.sparse import csr_matrix

Model = dict[str, Any]
State = tuple[int, str, int]  # stock, "up" or "pm" or "cm", and periods in that phase
Choice = tuple[float, list[tuple[State, float]]]  # a period's cost, and where it leads with what chance

STUDY = json.loads((Path(__file__).parent / "benchmark-study.json").read_text())


def hazards(time_spec: Model, max_age: int) -> list[float]:
    """The chance of ending after each period, for the distribution types that the benchmark study uses."""
    if time_spec["type"] == "weibull":
        wear = [(age * time_spec["step"] / time_spec["scale"]) ** time_spec["shape"] for age in range(max_age)]
        return [1 - math.exp(now - later) for now, later in zip(wear, wear[1:])] + [1.0]
    shortest, longest = (time_spec.get(end, time_spec.get("value")) for end in ("min", "max"))
    weights = time_spec.get("probabilities") or [float(periods >= shortest) for periods in range(1, longest + 1)]
    return [weight / sum(weights[index:]) for index, weight in enumerate(weights)]


def build(model: Model) -> tuple[DiscreteDP, int]:
    """The model as state-action pairs, and the number of its start state."""
    low, high = model["inventory"]
    ends = {phase: hazards(model[key], model["max_age"]) for phase, key in (("up", "life"), ("pm", "pm_time"), ("cm", "cm_time"))}
    states = [(stock, phase, n) for phase in ends for n in range(len(ends[phase])) for stock in range(low, high + 1)]
    number = {state: index for index, state in enumerate(states)}

    def step(stock: int, made: int, phase: str, n: int) -> list[tuple[State, float]]:
        after, chance = max(low, min(high, stock + made - model["demand"])), ends[phase][n]
        return [((after, "cm" if phase == "up" else "up", 0), chance), ((after, phase, n + 1), 1 - chance)]

    def choices(stock: int, phase: str, n: int) -> Iterator[Choice]:
        carrying = max(model["holding_cost"] * stock, -model["backlog_cost"] * stock)
        if phase != "up":
            yield carrying, step(stock, 0, phase, n)
            return
        for made in range(model["capacity"] + 1):
            yield carrying + model["discount"] * ends["up"][n] * model["cm_cost"], step(stock, made, "up", n)
        yield carrying + model["cost_ratio"] * model["cm_cost"], step(stock, 0, "pm", 0)

    pairs = [(number[state], action, *choice) for state in states for action, choice in enumerate(choices(*state))]
    moves = [(chance, row, number[to]) for row, pair in enumerate(pairs) for to, chance in pair[3] if chance > 0]
    chances, rows, columns = zip(*moves)
    sources, actions, costs, _ = zip(*pairs)
    matrix = csr_matrix((chances, (rows, columns)), shape=(len(pairs), len(states)))
    return DiscreteDP([-cost for cost in costs], matrix, model["discount"], sources, actions), number[0, "up", 0]


def fastest(model: Model, tries: int) -> tuple[float, float]:
    """The shortest solve in seconds, and the cost from start."""
    problem, start = build(model)
    timings = []
    for method in ["modified_policy_iteration", "policy_iteration"] * tries:
        began = time.perf_counter()
        values = problem.solve(method, epsilon=1e-6, max_iter=1_000_000).v
        timings.append((time.perf_counter() - began, -values[start]))
    return min(timings)


def draw(generator: random.Random, discount: float) -> Model:
    """A random scenario of the benchmark study with this discount."""
    picked = {}
    for key, axis in STUDY["sweep"].items():
        if isinstance(axis, dict):
            axis = [axis["from"] + (axis["to"] - axis["from"]) * i / (axis["count"] - 1) for i in range(axis["count"])]
        picked[key] = generator.choice(axis)
    life = STUDY["model"]["life"] | {"shape": picked.pop("life.shape")}
    return STUDY["model"] | picked | {"life": life, "discount": discount}


def main() -> None:
    example = {discount: fastest(STUDY["model"] | {"discount": discount}, 3) for discount in (0.95, 0.99, 0.999)}
    generator = random.Random(1)
    sample = [fastest(draw(generator, discount), 1)[0] for discount in STUDY["sweep"]["discount"] for _ in range(8)]
    print(json.dumps({
        "solve_seconds": {discount: seconds for discount, (seconds, _) in example.items()},
        "cost": {discount: cost for discount, (_, cost) in example.items()},
        "study_scenarios_per_second": (os.cpu_count() or 1) * len(sample) / sum(sample),
    }))


if __name__ == "__main__":
    main()
