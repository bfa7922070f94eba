"""Work overload at one station under a random launch order (Rachamadugu and Yano, 1991).

The offset at which the operator starts a unit is a Markov chain on [0, window − cycle time].
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..numbers import common_divisor, exceeds
from .distribution import Floats

_MOST_EXACT_STEPS = 1000
_COARSE_STEPS = 300


@dataclass(frozen=True, eq=False)
class Overload:
    """Unfinished time per unit. The true `expected` is at most `error` lower; `error` is 0 where exact."""

    expected: float
    unavoidable: float
    offsets: Floats
    offset_chances: Floats
    error: float = 0.0

    @property
    def criticality(self) -> float:
        """The part of the overload that a good sequence could remove."""
        return max(0.0, self.expected - self.unavoidable)


def analyse_overload(times: Sequence[float], shares: Sequence[float], cycle_time: float, window: float) -> Overload:
    """`times` is one operator's time on each model, and `shares` is the mix."""
    built = np.asarray(shares) > 0
    time, share = np.asarray(times, dtype=float)[built], np.asarray(shares)[built]
    mean = float(time @ share)
    unavoidable = mean - cycle_time if exceeds(mean, cycle_time) else 0.0
    if not exceeds(window, cycle_time) or not exceeds(time.max(), cycle_time):
        expected = sum(p * (t - window) for t, p in zip(time, share, strict=True) if exceeds(t, window))
        return Overload(float(expected), unavoidable, np.zeros(1), np.ones(1))

    slack, drift = window - cycle_time, time - cycle_time
    step = _grid_step(time, cycle_time, window)
    if slack <= step * (_MOST_EXACT_STEPS + 0.5):
        chances, excess = _steady_state(np.rint(drift / step), share, round(slack / step))
        return Overload(excess * step, unavoidable, np.linspace(0, slack, len(chances)), chances)

    # Overload rises with the times and is convex in them. So rounding them down gives a lower bound, and
    # splitting each between its two neighbours on the grid gives a close upper one.
    step = slack / _COARSE_STEPS
    below = np.floor(drift / step)
    upward = drift / step - below
    split = np.concatenate((share * (1 - upward), share * upward))
    chances, most = _steady_state(np.concatenate((below, below + 1)), split, _COARSE_STEPS)
    _, least = _steady_state(below, share, _COARSE_STEPS)
    error = max(0.0, most - least) * step
    return Overload(most * step, unavoidable, np.linspace(0, slack, len(chances)), chances, error)


def _grid_step(times: Floats, cycle_time: float, window: float) -> float:
    """The common divisor of the chain's moves and its length."""
    fine = common_divisor([*times.tolist(), cycle_time, window])
    if fine * 2**52 < max(window, times.max()):
        return fine
    return fine * float(np.gcd.reduce(np.rint((np.append(times, window) - cycle_time) / fine).astype(np.int64)))


def _steady_state(moves: Floats, shares: Floats, last: int) -> tuple[Floats, float]:
    """The long-run chance of each offset from 0 to `last`, and the mean overload, both in grid steps."""
    states = np.arange(last + 1)
    if moves[shares > 0].max() <= 0:
        return np.where(states == 0, 1.0, 0.0), 0.0
    # Some move goes up, so every state leads to the last one and the steady state is unique.
    ends = states[:, None] + moves
    balance = -np.eye(last + 1)
    np.add.at(balance, (np.clip(ends, 0, last).astype(np.intp), states[:, None]), shares)
    balance[0] = 1
    chances = np.linalg.solve(balance, np.where(states == 0, 1.0, 0.0)).clip(min=0)
    return chances, float(chances @ (ends - last).clip(min=0) @ shares)
