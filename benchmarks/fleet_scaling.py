"""Plans made-up fleets of different machines, and prints how the time grows and how far each plan can be from the best.

    python3 benchmarks/fleet_scaling.py PATH/TO/pmprod [MACHINES ...]

Linear growth is a steady time for each machine. The time is CPU time, which other work on the machine disturbs least.
"""

import json
import random
import resource
import subprocess
import sys
import tempfile

SIZES = (12, 20, 50, 100, 200)

# The machines for each crew, which keep it busy about 40% and 90% of the time.
LOADS = {"light": 4, "heavy": 12}

COMMON = {
    "capacity": 6,
    "holding_cost": 1,
    "max_stock": 40,
    "wear": "running",
    "pm_time": {"type": "fixed", "value": 3},
    "cm_time": {"type": "lognormal", "median": 6, "sigma": 0.4},
}


def fleet(machines, crews):
    """No two machines are alike, and a larger fleet starts with the machines of a smaller one."""
    draw = random.Random(1).uniform
    rows = [{
        "label": f"M{number}",
        "demand": {"type": "poisson", "mean": round(draw(3, 4.5), 2)},
        "lost_sale_cost": round(draw(20, 120)),
        "pm_cost": round(draw(40, 120)),
        "cm_cost": round(draw(300, 900)),
        "life": {"type": "weibull", "shape": round(draw(2, 3.5), 2), "mean": round(draw(35, 70))},
    } for number in range(machines)]
    return {"model": COMMON, "fleet": {"crews": crews, "machines": rows}}


def cpu_seconds():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def plan(pmprod, study):
    with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
        json.dump(study, file)
        file.flush()
        before = cpu_seconds()
        output = subprocess.run([pmprod, "solve", file.name, "--json"], check=True, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        return json.loads(output.stdout), cpu_seconds() - before


def main(pmprod, *sizes):
    print("load   machines  crews  busy  seconds  a machine  over the bound  saved on first come")
    for load, machines_for_a_crew in LOADS.items():
        for machines in map(int, sizes or SIZES):
            crews = max(1, round(machines / machines_for_a_crew))
            result, seconds = plan(pmprod, fleet(machines, crews))
            cost = result["cost_per_period"]
            print(
                f"{load:6} {machines:8} {crews:6} {result['crew_use']:5.0%} {seconds:8.1f} {seconds / machines:10.2f}"
                f" {cost / result['lower_bound'] - 1:15.2%} {1 - cost / result['first_come_cost']:20.2%}",
                flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) > 1 else sys.exit(__doc__)
