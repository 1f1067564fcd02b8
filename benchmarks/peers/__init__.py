"""The general MDP solvers that PmProd is measured against. Needs numpy, scipy and quantecon."""
