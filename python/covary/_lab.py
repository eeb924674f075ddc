"""`covary.Lab`: the live lab as a notebook widget. `widget.js` is its other half."""

import functools
import json
from collections.abc import Mapping
from pathlib import Path
from types import MappingProxyType
from typing import Any, Literal

import anywidget
import traitlets

from ._core import Error
from ._experiment import Source, Sweep, open_experiment
from ._report import Report

SITE = Path(__file__).with_name("site")
SCRIPT = "covary-lab.js"


@functools.cache
def _module() -> str:
    if not (SITE / SCRIPT).exists():
        raise Error(
            "Lab: this copy of Covary was built from source without the page; "
            "install a wheel, which `cargo xtask wheel` builds"
        )
    script, widget = (
        path.read_text("utf-8") for path in (SITE / SCRIPT, SITE.parent / "widget.js")
    )
    further = sorted(path.name for path in SITE.glob("*.js") if path.name != SCRIPT)
    definition = f'if (!customElements.get("covary-lab")) {{\n{script}\n}}'
    return f"{definition}\nconst FURTHER_FILES = {json.dumps(further)};\n{widget}"


def _names(names: str | list[str] | None) -> str | None:
    return names if names is None or isinstance(names, str) else ",".join(names)


class Lab(anywidget.AnyWidget):
    """The live lab, which runs in the reader's browser and needs no network.

    What the reader does reaches Python between cells, not while one is running.

    Args:
        experiment, parameters, sweep, seed: As for `run`.
        figures, sliders: The names of those to show, in place of the lesson's.
        theme: "light" or "dark"; by default the notebook's.

    Attributes:
        link: The experiment on screen. Set it to open another, and `observe` it to follow the
            reader's sliders.
        state: "running", "paused", "done" or "error" once the lab is shown, and "" before.
    """

    link = traitlets.Unicode().tag(sync=True)
    state = traitlets.Unicode(read_only=True).tag(sync=True)
    _options = traitlets.Dict().tag(sync=True)

    def __init__(
        self,
        experiment: Source = "inhibition-lags",
        *,
        parameters: Mapping[str, Any] | None = None,
        sweep: Sweep | None = None,
        seed: int | None = None,
        figures: str | list[str] | None = None,
        sliders: str | list[str] | None = None,
        theme: Literal["light", "dark"] | None = None,
    ) -> None:
        if theme not in (None, "light", "dark"):
            raise Error(f'theme: {theme!r} is not allowed; give "light" or "dark"')
        link = open_experiment(experiment, parameters, sweep, seed).link
        self._esm = _module()
        self._report: Report | None = None
        options = {"figures": _names(figures), "sliders": _names(sliders), "theme": theme}
        super().__init__(link=link, _options=options)
        self.on_msg(self._hear)

    @property
    def parameters(self) -> Mapping[str, Any]:
        """Every parameter of the experiment on screen. Assign a dict to change some of them."""
        return MappingProxyType(json.loads(open_experiment(self.link).to_json())["parameters"])

    @parameters.setter
    def parameters(self, changes: Mapping[str, Any]) -> None:
        self.link = open_experiment(self.link, changes).link

    @property
    def report(self) -> Report | None:
        """That of the experiment on screen, without figures. None until it is done or paused."""
        return self._report if self._report and self._report.link == self.link else None

    @traitlets.validate("link")
    def _checked_link(self, proposal: Any) -> str:
        return open_experiment(proposal["value"]).link

    def _hear(self, _widget: object, message: dict[str, str], _buffers: object) -> None:
        if "report" in message:
            text = message["report"] + "\n"
            self._report = Report(text, open_experiment(json.loads(text)["link"]))
        if "file" in message:
            found = [
                path.read_bytes() for path in SITE.glob("*.js") if path.name == message["file"]
            ]
            self.send({"file": message["file"]}, found)
