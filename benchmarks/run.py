#!/usr/bin/env python3
"""Measures pmprod and prints a table, whose ratios are between figures of this one run. Linux only, and best on an idle machine.

`peers` needs numpy, scipy and quantecon, `release` this repository's history, and `silos` and `azure` need `npm ci`.
"""
import argparse
import sys
import tempfile
import time
from pathlib import Path

from sections import against_peers, against_release, cluster, large_studies, scaling, kernel
from sections.bench import Bench

SECTIONS = {
    "plants": against_release.plants,
    "release": against_release.release,
    "scaling": scaling.scaling,
    "silos": cluster.silos,
    "peak": kernel.peak,
    "peers": against_peers.peers,
}
ON_REQUEST = {
    "reuse": large_studies.reuse,
    "analyses": large_studies.analyses,
    "million": large_studies.million,
    "azure": cluster.azure,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"by default {', '.join(SECTIONS)}; on request {', '.join(ON_REQUEST)}")
    parser.add_argument("--only", default="", metavar="TEXT", help="of a section's cases, only those whose name contains this")
    parser.add_argument("--pmprod", type=Path, help="the executable to measure, such as an archive's; by default this checkout's")
    parser.add_argument("--release", type=Path, help="the executable of version 1.0.0; by default it is published from the history")
    parser.add_argument(
        "--mdpsolver", type=Path, metavar="PROGRAM",
        help="peers/mdpsolver_main.cpp, compiled with areenberg/MDPSolver; without it QuantEcon is the one peer")
    parser.add_argument("--every-method", action="store_true", help="also time the peers' methods that have won no case")
    options = parser.parse_args()
    sections = SECTIONS | ON_REQUEST
    unknown = set(options.sections) - set(sections)
    if unknown:
        parser.error(f"no section named {', '.join(unknown)}")

    print("| Measure | Figure | Against | Ratio |\n|---|---|---|---|", flush=True)
    with tempfile.TemporaryDirectory(prefix="pmprod-bench-") as folder:
        bench = Bench(Path(folder), options)
        # A child's peak memory starts at this process's own, so the peers and their matrices come last.
        for name in sorted(options.sections or SECTIONS, key=lambda name: name == "peers"):
            began = time.perf_counter()
            sections[name](bench)
            print(f"{name} took {time.perf_counter() - began:.0f} s", file=sys.stderr)


if __name__ == "__main__":
    main()
