"""Times `pmprod fit` on made-up logs of 100,000 and 1,000,000 rows, and prints how time and memory grow.

    python3 benchmarks/fit_scaling.py PATH/TO/pmprod [KIND ...]

Linear growth is a ratio of at most 10. The time is CPU time, which other work on the machine disturbs least.
"""

import datetime
import math
import os
import random
import subprocess
import sys
import tempfile

SIZES = (100_000, 1_000_000)
ROWS_PER_MACHINE = 100
ORIGIN = datetime.datetime(2015, 1, 5)


def stops(rows):
    """Work orders with a status, of which one in fifty is repeated and one in fifty cancelled."""
    yield "machine,start,end,event,status"
    for row in range(rows):
        if row % ROWS_PER_MACHINE == 0:
            up = ORIGIN
        if row % 50 not in (20, 40):
            life = random.weibullvariate(500, 2.5)
            start = up + datetime.timedelta(hours=min(life, 600))
            up = start + datetime.timedelta(hours=random.lognormvariate(2, 0.5))
        event = "failure" if life < 600 else "PM"
        status = "CANCELLED" if row % 50 == 40 else "CLOSED"
        yield f"M{row // ROWS_PER_MACHINE},{start:%Y-%m-%d %H:%M},{up:%Y-%m-%d %H:%M},{event},{status}"


def lives(rows):
    yield "serial,hours,failed"
    for row in range(rows):
        life, watched = random.weibullvariate(500, 2.5), random.uniform(100, 1500)
        yield f"S{row},{min(life, watched):.4f},{int(life < watched)}"


def histories(rows):
    """Running totals, where a repair takes back 40% of the age and a PM 80%."""
    yield "engine,hours,event"
    for row in range(rows):
        if row % ROWS_PER_MACHINE == 0:
            age = total = 0
        life = 1000 * ((age / 1000) ** 2.5 - math.log(random.random())) ** 0.4 - age
        due = random.uniform(400, 1300)
        total += min(life, due)
        age = (age + min(life, due)) * (0.6 if life < due else 0.2)
        yield f"E{row // ROWS_PER_MACHINE},{total:.3f},{'failure' if life < due else 'PM'}"


def readings(rows):
    yield "machine,hours,wear"
    for row in range(rows):
        if row % ROWS_PER_MACHINE == 0:
            hours, wear = 0, 2
        gap = random.randint(5, 40)
        hours += gap
        wear = (2 if wear > 6 else wear) + random.gammavariate(gap / 16, 0.16)
        yield f"M{row // ROWS_PER_MACHINE},{hours},{random.gauss(wear, 0.05):.3f}"


def orders(rows):
    yield "date,order no,qty"
    for row in range(rows):
        yield f"{ORIGIN + datetime.timedelta(days=random.randrange(3000)):%Y-%m-%d},{row + 1},{random.randint(1, 40)}"


KINDS = {
    # The last few of so many machines outlast all failures, which would look like planned rows.
    "stops": (stops, ["--trust-times"]),
    "lives": (lives, []),
    "histories": (histories, ["--cumulative", "--restores", "auto"]),
    "readings": (readings, ["--as", "condition"]),
    "orders": (orders, ["--as", "demand"]),
}


def measure(program, kind, rows):
    """CPU seconds and peak megabytes of one fit."""
    make, options = KINDS[kind]
    random.seed(1)
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "log.csv")
        with open(path, "w", encoding="utf-8") as log:
            log.writelines(line + "\n" for line in make(rows))
        with open(os.path.join(folder, "errors"), "w+", encoding="utf-8") as errors:
            process = subprocess.Popen([program, "fit", path, "--json", *options], stdout=subprocess.DEVNULL, stderr=errors)
            _, status, usage = os.wait4(process.pid, 0)
            if status != 0:
                errors.seek(0)
                sys.exit(f"{kind}, {rows:,} rows: {errors.read()}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def main():
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    print(f"| Log | {SIZES[0]:,} rows | {SIZES[1]:,} rows | Time | Memory |\n|---|---|---|---|---|")
    for kind in sys.argv[2:] or KINDS:
        small, large = (measure(sys.argv[1], kind, rows) for rows in SIZES)
        cells = [f"{seconds:.1f} s, {megabytes:.0f} MB" for seconds, megabytes in (small, large)]
        ratios = [f"{after / before:.1f}×" for before, after in zip(small, large)]
        print(f"| {kind} | {' | '.join(cells + ratios)} |", flush=True)


if __name__ == "__main__":
    main()
