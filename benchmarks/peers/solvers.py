"""Times QuantEcon's DiscreteDP and MDPSolver on one joint solve, in CPU seconds of one core.

The peers get every benefit: the fastest of their methods, a looser tolerance than PmProd's, and no time for building matrices or for
any result but the policy and its cost.
"""
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np
from quantecon.markov import DiscreteDP

from .explicit_mdp import Mdp, Model, explicit

TOLERANCE = 1e-6
LONGEST_SECONDS = 600.0

# Beyond this many moves, factorising the matrix for plain policy iteration takes minutes, and cannot be interrupted.
MOST_MOVES_TO_FACTORISE = 1_000_000

# A quick method is timed again until it has had this long, and its best time counts.
REPEAT_FOR_SECONDS = 1.0

# Each method that loses takes as long as the winner, so a usual run leaves out those that win no case.
CONTENDERS = ("QuantEcon, 100 sweeps", "QuantEcon, 20 sweeps", "MDPSolver, 100 sweeps")


class Timing(NamedTuple):
    seconds: float
    cost: float
    method: str = ""


# Solves within so many CPU seconds, or returns None.
Method = Callable[[float], Timing | None]


def out_of_time(*_: object) -> None:
    raise TimeoutError


def quantecon_methods(mdp: Mdp, epsilon: float) -> dict[str, Method]:
    counts = np.diff(mdp.first_row)
    states = np.repeat(np.arange(len(counts)), counts)
    actions = np.arange(len(states)) - mdp.first_row[states]
    problem = DiscreteDP(mdp.rewards, mdp.moves, mdp.discount, states, actions)
    problem.solve("mpi", max_iter=1, k=1)  # Numba compiles at the first call.
    signal.signal(signal.SIGPROF, out_of_time)

    def method(name: str, sweeps: int = 0) -> Method:
        def solve(patience: float) -> Timing | None:
            try:
                signal.setitimer(signal.ITIMER_PROF, patience)
                began = time.thread_time()
                values = problem.solve(name, epsilon=epsilon, max_iter=sys.maxsize, k=sweeps).v
                return Timing(time.thread_time() - began, -values[mdp.start])
            except TimeoutError:
                return None
            finally:
                signal.setitimer(signal.ITIMER_PROF, 0)
        return solve

    methods = {f"QuantEcon, {sweeps} sweeps": method("mpi", sweeps) for sweeps in (100, 500, 20)}
    if mdp.moves.nnz < MOST_MOVES_TO_FACTORISE:
        methods["QuantEcon, policy iteration"] = method("pi")
    return methods


def mdpsolver_methods(mdp: Mdp, epsilon: float, program: Path, folder: Path) -> dict[str, Method]:
    for name, integers in (("first_row", mdp.first_row), ("first_move", mdp.moves.indptr), ("columns", mdp.moves.indices)):
        integers.astype(np.intc).tofile(folder / name)
    mdp.moves.data.tofile(folder / "chances")
    mdp.rewards.tofile(folder / "rewards")

    def method(update: str, sweeps: int) -> Method:
        def solve(patience: float) -> Timing | None:
            command = [str(part) for part in (program, mdp.discount, epsilon, mdp.start, update, sweeps, patience)]
            ended = subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, text=True)
            if ended.returncode == -signal.SIGPROF:
                return None
            ended.check_returncode()
            seconds, cost = ended.stdout.split()
            return Timing(float(seconds), float(cost))
        return solve

    return {
        "MDPSolver, 100 sweeps": method("standard", 100),
        "MDPSolver, 500 sweeps": method("standard", 500),
        "MDPSolver, 100 Gauss-Seidel sweeps": method("gs", 100),
    }


def fastest(model: Model, cost: float, folder: Path, mdpsolver: Path | None, every_method: bool) -> Timing:
    """The fastest method of either peer. A method is stopped once it has lost, and must agree with `cost`."""
    mdp = explicit(model)
    methods = quantecon_methods(mdp, TOLERANCE * cost)
    if mdpsolver:
        methods |= mdpsolver_methods(mdp, TOLERANCE * cost, mdpsolver.resolve(), folder)

    best = Timing(LONGEST_SECONDS, cost)
    for name, solve in methods.items():
        spent = 0.0
        while (every_method or name in CONTENDERS) and spent < REPEAT_FOR_SECONDS and (timing := solve(best.seconds)):
            if abs(timing.cost / cost - 1) > TOLERANCE:
                sys.exit(f"{name} finds a cost of {timing.cost}, and PmProd {cost}")
            spent += timing.seconds
            best = min(best, timing._replace(method=name))
    if not best.method:
        sys.exit(f"no peer finished within {LONGEST_SECONDS:.0f} s")
    return best
