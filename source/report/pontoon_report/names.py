"""Words for models, and numbers as a reader wants them. The result files name their figures."""

import math
import re

_MODELS = {"pot": "Pot", "sgn": "SGN", "sv": "SV", "linear": "Linear"}
_CONDITIONS = {"pressure": "C1", "energy": "C2"}


def model_name(model: str, condition: str = "") -> str:
    name = _MODELS.get(model, model)
    return f"{name} ({_CONDITIONS.get(condition, condition)})" if condition else name


def is_level(key: str) -> bool:
    """Whether the figure is a height that reads best over the wave's amplitude."""
    return re.search(r"runup_|(ed|ent)_amplitude|_level|_heave|harmonic_\d", key) is not None


def is_bookkeeping(key: str) -> bool:
    """Whether the figure is about the computation, not about the flow."""
    return (key in ("time", "end_time", "unknowns", "steps", "grids", "iterations")
            or key.endswith(("_drift", "_seconds")) or key.startswith("laplace."))


def number(value: float | None, digits: int = 5) -> str:
    if value is None or math.isnan(value):
        return "–"
    if 10 ** (digits - 1) <= abs(value) < 1e9:
        return f"{value:,.0f}".replace(",", "\u202f").replace("-", "−")
    return re.sub(r"e\+?(-?)0*", r"e\1", f"{value:.{digits}g}").replace("-", "−")


def figure_text(value: float | None, digits: int = 4) -> str:
    """With its trailing zeros, which tell how many digits there are."""
    text = number(value, digits)
    if not value or "e" in text or not abs(value) < 10 ** (digits - 1):
        return text
    return f"{value:#.{digits}g}".replace("-", "−")


def _place_in(error: float) -> int:
    """The power of ten of its first digit, or of the second if the first is a 1."""
    return math.floor(math.log10(error / 2) + 1e-9)


def _rounded_up(error: float) -> float:
    unit = 10.0 ** _place_in(error)
    return math.ceil(error / unit - 1e-9) * unit


def as_known(value: float | None, error: float | None) -> str:
    """With no more digits than its error leaves."""
    if value is None or not error or math.isnan(value):
        return figure_text(value)
    place = _place_in(_rounded_up(error))
    value = round(value, -place) + 0.0
    if -7 <= place <= 6:
        return f"{value:,.{max(-place, 0)}f}".replace(",", "\u202f").replace("-", "−")
    return number(value, 12)


def with_error(value: float | None, error: float | None) -> str:
    """As "0.392 ± 0.004", with the error rounded up."""
    if value is None or not error or math.isnan(value):
        return figure_text(value)
    return f"{as_known(value, error)} ± {as_known(_rounded_up(error), error)}"


def percent(fraction: float | None, sign: str = "") -> str:
    if fraction is None:
        return "–"
    decimals = 1 if abs(fraction) >= 0.01 else 2 if abs(fraction) >= 0.001 else 3
    return f"{100 * fraction:{sign}.{decimals}f}%".replace("-", "−")
