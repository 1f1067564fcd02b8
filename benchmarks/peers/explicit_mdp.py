"""A machine of speed-cases.json as a general solver needs it, with every state, action and move listed.

Only the keys that those cases use are read. Comparing the solved cost with PmProd's shows any other that would have mattered.
"""
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse, stats

Model = dict[str, Any]

# Moves less likely than this are left out, which spares the peers their work.
NEGLIGIBLE = 1e-15


class Mode(NamedTuple):
    """What the machine is doing. During a stop, `level` is the wear with which it will start again."""
    work: str
    level: int
    elapsed: int = 0


class Action(NamedTuple):
    made: int
    cost: float
    leads_to: list[tuple[Mode, float]]


class Mdp(NamedTuple):
    """`rewards` and `moves` have a row for each action of each state. Those of state s start at `first_row[s]`."""
    first_row: np.ndarray
    rewards: np.ndarray
    moves: sparse.csr_matrix
    discount: float
    start: int


def demand_chances(demand: Model | int) -> np.ndarray:
    """The chance of a demand of 0, 1, 2, ..."""
    if isinstance(demand, int):
        return np.append(np.zeros(demand), 1)
    law = stats.poisson(demand["mean"])
    chances = law.pmf(np.arange(law.isf(NEGLIGIBLE) + 1))
    chances[chances <= NEGLIGIBLE] = 0
    return chances / chances.sum()


def wear_chances(model: Model) -> np.ndarray:
    """From each level, the chance of each level after a period of wear. What a row lacks of 1 is the chance of failure."""
    if "life" in model:
        life = model["life"]
        cumulative_hazard = (np.arange(model["max_age"]) * life.get("step", 1) / life["scale"]) ** life["shape"]
        return np.diag(np.exp(-np.diff(cumulative_hazard)), 1)

    # A gamma rise, counted in levels. The chance of each interval goes to its two ends, in the shares that keep its mean.
    condition = model["condition"]
    count = condition["levels"]
    mean = condition["mean"] * count / condition["fails_at"]
    shape = (condition["mean"] / condition["sd"]) ** 2
    edges = np.arange(count + 1)
    within = np.diff(stats.gamma.cdf(edges, shape, scale=mean / shape))
    upward = mean * np.diff(stats.gamma.cdf(edges, shape + 1, scale=mean / shape)) - edges[:-1] * within
    rise = within - upward + np.append(0, upward[:-1])
    return sum(chance * np.eye(count, k=levels) for levels, chance in enumerate(rise))


class Machine:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.wear = wear_chances(model)
        self.days = [model | entry for entry in model.get("calendar", [{}]) for _ in range(entry.get("periods", 1))]
        lowest, highest = model.get("inventory") or (0, model["max_stock"])
        self.stock = np.arange(lowest, highest + 1)

    def modes(self) -> list[Mode]:
        levels = range(len(self.wear))
        repaired = sorted({self.after_repair(level) for level in levels})
        return [
            *(Mode("up", level) for level in levels),
            *(Mode("pm", 0, elapsed) for elapsed in range(self.model["pm_time"]["max"])),
            *(Mode("cm", level, elapsed) for elapsed in range(self.model["cm_time"]["max"]) for level in repaired),
        ]

    def after_repair(self, level: int) -> int:
        return min(level + 1, len(self.wear) - 1) if self.model.get("cm_restores") == 0 else 0

    def after_a_period_of(self, stop: Mode) -> list[tuple[Mode, float]]:
        uniform = self.model[f"{stop.work}_time"]
        ends = 1 / (uniform["max"] - stop.elapsed) if stop.elapsed + 1 >= uniform["min"] else 0
        return [(Mode("up", stop.level), ends), (stop._replace(elapsed=stop.elapsed + 1), 1 - ends)]

    def actions(self, day: Model, mode: Mode) -> Iterator[Action]:
        if mode.work != "up":
            yield Action(0, 0, self.after_a_period_of(mode))
            return

        chances = self.wear[mode.level]
        fails = max(0, 1 - chances.sum())
        worn = [(Mode("up", level), chances[level]) for level in np.flatnonzero(chances)]
        worn.append((Mode("cm", self.after_repair(mode.level)), fails))
        for made in range(day["capacity"] + 1):
            is_resting = made == 0 and day.get("wear") == "running"
            yield Action(0, 0, [(mode, 1)]) if is_resting else Action(made, day["discount"] * fails * day["cm_cost"], worn)
        yield Action(0, day["pm_cost"], self.after_a_period_of(Mode("pm", 0)))

    def stock_step(self, day: Model, made: int) -> tuple[np.ndarray, sparse.csr_matrix]:
        """For each stock, the cost of a period and the chance of each stock after it."""
        count = len(self.stock)
        costs = np.maximum(day["holding_cost"] * self.stock, -day.get("backlog_cost", 0) * self.stock).astype(float)
        moves = np.zeros((count, count))
        for demand, chance in enumerate(demand_chances(day["demand"])):
            after = np.arange(count) + made - demand
            moves[np.arange(count), after.clip(0, count - 1)] += chance
            costs += chance * day.get("lost_sale_cost", 0) * (-after).clip(0)
        return costs, sparse.csr_matrix(moves)


def explicit(model: Model) -> Mdp:
    """States are numbered by day of the calendar, then by mode, then by stock."""
    machine = Machine(model)
    place = {mode: index for index, mode in enumerate(machine.modes())}
    places = len(machine.days) * len(place)
    stocks = np.arange(len(machine.stock))
    states, rewards, moves = [], [], []
    for today, day in enumerate(machine.days):
        tomorrow = (today + 1) % len(machine.days)
        steps = [machine.stock_step(day, made) for made in range(day["capacity"] + 1)]
        for mode, index in place.items():
            for action in machine.actions(day, mode):
                next_places = np.zeros(places)
                for next_mode, chance in action.leads_to:
                    if chance > NEGLIGIBLE:
                        next_places[tomorrow * len(place) + place[next_mode]] = chance
                stock_costs, stock_moves = steps[action.made]
                states.append((today * len(place) + index) * len(stocks) + stocks)
                rewards.append(-action.cost - stock_costs)
                moves.append(sparse.kron(sparse.csr_matrix(next_places), stock_moves, "coo").tocsr())

    state_of_row = np.concatenate(states)
    order = np.argsort(state_of_row, kind="stable")
    first_row = np.append(0, np.cumsum(np.bincount(state_of_row)))
    all_moves = sparse.vstack(moves, "csr")[order]
    all_moves.eliminate_zeros()
    return Mdp(first_row, np.concatenate(rewards)[order], all_moves, model["discount"], -int(machine.stock[0]))
