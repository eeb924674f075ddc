"""A dict that suggests the nearest name."""

import difflib
from typing import NoReturn, TypeVar

Value = TypeVar("Value")


class Named(dict[str, Value]):
    def __missing__(self, name: object) -> NoReturn:
        if not self:
            raise KeyError(f"{name!r} is not here, and nor is anything else")
        nearest = difflib.get_close_matches(str(name), self, 1)
        hint = f"did you mean {nearest[0]!r}?" if nearest else f"choose from {', '.join(self)}"
        raise KeyError(f"{name!r} is not here; {hint}")

    def __repr__(self) -> str:
        return f"<{', '.join(self) or 'nothing'}>"
