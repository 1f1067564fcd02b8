"""The speed cases against general MDP solvers: one joint solve of each, and whole studies of two."""
import math
import statistics

from .bench import CORES, SPEED_CASES, Bench, Model, duration, repeated, row, times

STUDIED = ("random demand", "lost sales, wear while running")
STUDY_AXES = {"pm_cost": 10, "cm_cost": 10, "life.shape": 10}
SCENARIOS = math.prod(STUDY_AXES.values())


def around(model: Model) -> dict[str, Model]:
    """A sweep a fifth to either side of a machine, so that the peer's one solve is typical of its scenarios."""
    centres = model | {"life.shape": model["life"]["shape"]}
    return {key: {"from": 0.8 * centres[key], "to": 1.2 * centres[key], "count": count} for key, count in STUDY_AXES.items()}


def peers(bench: Bench) -> None:
    from peers import solvers  # Only this section needs numpy.

    ratios = {}
    for name, model in bench.chosen(SPEED_CASES).items():
        cost = bench.pmprod.solved(bench.write(name, model))["cost"]
        peer = solvers.fastest(model, cost, bench.folder, bench.options.mdpsolver, bench.options.every_method)
        [seconds] = bench.methods(f"*JointSolve*{name}*").values()
        ratios[name] = peer.seconds / seconds
        row(f"Joint solve: {name}", duration(seconds), f"{peer.method}: {duration(peer.seconds)}", f"{times(ratios[name])} times as fast")
        if name in STUDIED:
            study = repeated(lambda: bench.pmprod.study(bench.write("study", model, around(model))))
            peers_study = peer.seconds * SCENARIOS / len(CORES)
            against = f"that solve on {len(CORES)} cores: {peers_study:,.0f} s"
            ratio = f"{times(peers_study / study.seconds)} times as fast"
            row(f"{SCENARIOS:,} scenarios: {name}", duration(study.seconds), against, ratio)

    if wider := [ratio for name, ratio in ratios.items() if name != "paper"]:
        row("Joint solves but the paper's, geometric mean", "", "", f"{times(statistics.geometric_mean(wider))} times as fast")
