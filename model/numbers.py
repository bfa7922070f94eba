"""Arithmetic on times as they were typed, so that 0.1 + 0.2 fits a cycle of 0.3."""

import math
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache

TOLERANCE = 1e-9


def exceeds(value: float, limit: float) -> bool:
    """Whether `value` is over `limit` by more than rounding can explain."""
    return value - limit > TOLERANCE * abs(limit)


@lru_cache(maxsize=65536)
def as_fraction(value: float) -> Fraction:
    """The short decimal or simple fraction that `value` stands for, such as 3/10 or 50/3."""
    decimal = Fraction(f"{value:.12g}")
    if decimal.denominator <= 10**6:
        return decimal
    simple = Fraction(value).limit_denominator(10**6)
    return simple if math.isclose(simple, value, rel_tol=1e-13) else decimal


def common_divisor(values: Iterable[float]) -> float:
    """The largest step that goes evenly into every value; 0 when all are 0."""
    fractions = [as_fraction(value) for value in set(values)]
    return math.gcd(*(f.numerator for f in fractions)) / math.lcm(*(f.denominator for f in fractions))


def whole_cycles(time: float, cycle_time: float) -> int:
    """How many cycles `time` takes, a started cycle counting in full."""
    return math.ceil(time / cycle_time * (1 - TOLERANCE))


def round_step(least: float) -> float:
    """The smallest of … 0.5, 1, 2, 5, 10, 20 … that is at least `least`."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * factor for factor in (1, 2, 5, 10) if not exceeds(least, power * factor))
