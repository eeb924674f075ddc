"""What every wheel must keep. It needs no other build, so each system's wheel is held to it."""

import inspect
import json
from pathlib import Path

import pytest

import covary

ENGINES = sorted((Path(__file__).parents[1] / "fixtures" / "engines").glob("*.json"))
SHORT = {"model": "lif-pair", "parameters": {"trials": 2, "duration_s": 1}}

# Names may be added, but none may go.
ARGUMENTS = {
    "run": "experiment parameters sweep seed theory_only spikes threads executor "
    "checkpoint progress",
    "analyze": "recording times units progress",
}
ATTRIBUTES = {
    "Report": "theory simulation points notes figures spikes complete experiment link "
    "to_json to_pandas to_xarray",
    "Point": "at theory simulation",
    "Quantity": "label value stderr unit x x_label y y_label reason caveat to_pandas",
    "Figure": "to_svg to_csv save",
    "Spikes": "times_ms units",
    "Analysis": "data theory verdict assumed notes pair units figures "
    "to_json to_pandas pairs_to_pandas",
}


@pytest.mark.parametrize("fixture", ENGINES, ids=lambda path: path.stem)
def test_a_link_keeps_its_numbers(fixture):
    saved = json.loads(fixture.read_text(encoding="utf-8"))
    simulation = json.loads(covary.run(saved["experiment"]["link"]).to_json())["simulation"]
    assert saved["scalars"]
    for name, (value, stderr) in saved["scalars"].items():
        assert simulation[name]["value"] == value, name
        # An error of 0 was a wrong result, and has been corrected.
        assert simulation[name]["stderr"] == stderr or stderr == 0, name


def test_the_published_names_stay():
    for function, names in ARGUMENTS.items():
        assert set(names.split()) <= set(inspect.signature(getattr(covary, function)).parameters)
    report = covary.run(SHORT, sweep={"shared_fraction": [0.2, 0.4]}, spikes=True)
    times_ms, units = report.spikes
    examples = [
        report,
        report.points[0],
        report.simulation["rate_hz"],
        next(iter(report.figures.values())),
        report.spikes,
        covary.analyze(times=times_ms, units=units, time_unit="ms"),
    ]
    for (kind, names), example in zip(ATTRIBUTES.items(), examples, strict=True):
        assert isinstance(example, getattr(covary, kind))
        assert [name for name in names.split() if not hasattr(example, name)] == [], kind
    assert issubclass(covary.Error, ValueError)
    assert issubclass(covary.Caveat, UserWarning)
