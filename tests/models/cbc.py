"""The same problems for the CBC solver: a 0/1 variable for each step of a convex item, and for
each level of any other."""
import subprocess

import numpy as np
from scipy import stats


def backorders(mean, levels):
    return mean * stats.poisson.sf(levels - 1, mean) - levels * stats.poisson.sf(levels, mean)


def spares_steps(mean, cost):
    """The gain and cost of every step that gains more than 1e-6, and the item that it is of."""
    counts = stats.poisson.isf(1e-6, mean).astype(int) + 1
    item = np.repeat(np.arange(len(mean)), counts)
    level = np.concatenate([np.arange(count) for count in counts])
    return stats.poisson.sf(level, mean[item]), cost[item], item


def terms(factors):
    return "".join(f" {factor:+.17g} v{index}\n" for index, factor in enumerate(factors))


def write(path, values, weights, limit, groups=(), rules=()):
    """The least value within a weight, taking exactly one variable of each group. Each rule is
    factors by variable, and the most that they may add up to."""
    with open(path, "w") as file:
        file.write(f"Minimize\n value:{terms(values)}Subject To\n weight:{terms(weights)}")
        file.write(f" <= {limit:.17g}\n")
        file.writelines(" + ".join(f"v{index}" for index in group) + " = 1\n" for group in groups)
        for factors, most in rules:
            file.write("".join(f" {factor:+.17g} v{index}\n" for index, factor in factors.items()))
            file.write(f" <= {most:.17g}\n")
        file.write("Binary\n" + "".join(f" v{index}\n" for index in range(len(values))) + "End\n")


def solve(path, seconds, gap=0):
    """Returns the variables that are 1, and whether CBC proved that within `gap` of the optimum."""
    solution = path.with_suffix(".solution")
    subprocess.run(["cbc", path, "-seconds", str(seconds), "-ratio", "0", "-allowableGap", str(gap),
                    "-solve", "-solution", solution], check=True, stdout=subprocess.DEVNULL)
    status, *lines = solution.read_text().splitlines()
    rows = [line.split()[-3:] for line in lines]
    return [int(row[0][1:]) for row in rows if float(row[1]) > 0.5], status.startswith("Optimal")
