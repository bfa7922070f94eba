"""Small lines to test on."""

from linewright import resources
from linewright.model import Line, load


def line_of(**fields):
    return Line.checked(fields)


def example(name):
    return load(next(each.path for each in resources.EXAMPLES if each.path.stem == name))


def chain(*times, **fields):
    """Tasks 1, 2, … that each follow the one before."""
    tasks = [{"id": str(n), "time": time, "after": [str(n - 1)] * (n > 1)} for n, time in enumerate(times, start=1)]
    return line_of(tasks=tasks, **fields)


def inspected(*tests, **fields):
    """A station for each test, with a cycle of 1. A test is (defect rate, {repair time: share}, other fields)."""
    numbers = range(1, len(tests) + 1)
    return line_of(
        cycle_time=1,
        tasks=[{"id": f"A{n}", "time": 0.5, "defect_rate": test[0]} for n, test in zip(numbers, tests, strict=True)],
        tests=[
            {"id": f"T{n}", "checks": [f"A{n}"], "repair_times": [{"time": t, "share": p} for t, p in repairs.items()]}
            | dict(*more)
            for n, (_, repairs, *more) in zip(numbers, tests, strict=True)
        ],
        stations=[{"operations": [f"A{n}", f"T{n}"]} for n in numbers],
        **fields,
    )


def one_station(times, shares, cycle_time, window, **station):
    """One task that takes each of `times` on its share of units."""
    return line_of(
        cycle_time=cycle_time,
        models=[{"id": f"M{n}", "demand": share} for n, share in enumerate(shares)],
        tasks=[{"id": "1", "time": times[0], "model_times": {f"M{n}": time for n, time in enumerate(times)}}],
        stations=[{"operations": ["1"], "window": window, **station}],
    )
