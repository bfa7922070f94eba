"""The command line against independently computed answers."""

import pytest


@pytest.fixture
def analysed(command, reference, expected):
    return lambda name: (command("analyse", reference / "cases" / name, "--json").json, expected[name])


@pytest.mark.parametrize("name", ["rework-fixed.line", "rework-skewed.line", "rework-two-tests.line"])
def test_rank_change(analysed, name):
    found, wanted = analysed(name)
    assert found["rank_change"] == pytest.approx(wanted["rank_change"], abs=1e-9)


def test_overload(analysed):
    found, wanted = analysed("overload-example.line")
    assert {key: found["stations"][0][key] for key in wanted} == pytest.approx(wanted, abs=1e-9)
    found, wanted = analysed("plant-day.line")
    assert [each["expected_overload"] for each in found["stations"]] == pytest.approx(
        wanted["expected_overload"], abs=1e-7
    )


@pytest.mark.parametrize("name", ["inspection-assigned.line", "time-study.line"])
def test_cost(analysed, name):
    found, wanted = analysed(name)
    assert {key: found["cost"][key] for key in wanted["cost"]} == pytest.approx(wanted["cost"], abs=1e-6)
    assert found["problems"] == []


@pytest.mark.parametrize("name", ["inspection-assigned.line", "plant-day-rework.line"])
def test_units_in_position(analysed, name):
    found, wanted = analysed(name)
    assert found["rank_change"]["0"] == pytest.approx(wanted["rank_change_zero"], abs=1e-9)


def test_incompletion(analysed):
    found, wanted = analysed("time-study.line")
    assert [each["incompletion"] for each in found["stations"]] == pytest.approx(wanted["incompletion"], abs=1e-9)


@pytest.mark.parametrize(
    ("arguments", "counts"),
    [
        ("seat.csv", (34, 39, 1193)),
        ("seat.xlsx", (34, 39, 1193)),
        ("korean.xlsx", (21, 24, 150)),
        ("turkish.xlsx", (30, 32, 324)),
        ("panel-tasks.xlsx panel-arcs.xlsx", (9, 9, 3.4)),
        ("panel-arcs.xlsx panel-tasks.xlsx", (9, 9, 3.4)),
        ("thesis.txt", (59, 68, 241335)),
        ("ergonomic.alb", (83, 112, 75802)),
        ("matrix.xlsx", (6, 5, 32)),
        ("two-products.xlsx --column time=E2", (40, 40, 313)),
        ("two-products.xlsx --column model_time=TXP-M2/K2,E2", (40, 40, 311.5)),
        ("variances.txt --column time=4 --column variance=5", (14, 13, 173)),
        ("mtm-times.txt mtm-arcs.dot --column time=2", (160, 193, 1994.13)),
    ],
)
def test_users_files(command, reference, tmp_path, monkeypatch, arguments, counts):
    monkeypatch.chdir(reference / "data" / "spreadsheets")
    result = command("import", *arguments.split(), "-o", tmp_path / "out.line", "--json")
    assert result.status == 0, result.err
    assert tuple(result.json.values()) == pytest.approx(counts)
