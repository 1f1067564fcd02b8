"""The solvers' main inner loop, beside the most that one core can do."""
from .bench import Bench, row


def peak(bench: Bench) -> None:
    # An operation of these benchmarks is one multiply-add, which is two floating-point operations.
    gigaflops = {method: 2 / seconds / 1e9 for (method, _), seconds in bench.methods("*Convolution*").items()}
    most = gigaflops.pop("ProcessorPeak")
    for method, rate in gigaflops.items():
        row(f"Convolution: {method}", f"{rate:.1f} GFLOP/s", f"one core's peak: {most:.1f} GFLOP/s", f"{rate / most:.0%}")
