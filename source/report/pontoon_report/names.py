"""Words for the keys of summary.json, and numbers as a reader wants them."""

import math
import re

_MODELS = {"pot": "Pot", "sgn": "SGN", "sv": "SV", "linear": "Linear"}
_CONDITIONS = {"pressure": "C1", "energy": "C2"}
_FIGURES = {
    "runup_front": "run-up on the front face",
    "runup_back": "run-up on the back face",
    "runup_near": "run-up on the near side",
    "runup_far": "run-up on the far side",
    "runup_left_wall": "run-up on the left wall",
    "runup_right_wall": "run-up on the right wall",
    "runup_near_wall": "run-up on the near wall",
    "runup_far_wall": "run-up on the far wall",
    "runup_shoreline": "run-up on the beach",
    "max_force_x": "largest horizontal force",
    "max_force_y": "largest sideways force",
    "max_force_z": "largest vertical force",
    "max_impulse_x": "largest horizontal impulse",
    "max_moment": "largest moment",
    **{f"max_moment_{axis}": f"largest moment about {axis}" for axis in "xyz"},
    **{f"harmonic.moment_{axis}": f"moment about {axis} per amplitude" for axis in "xyz"},
    **{f"harmonic.{motion}": f"{motion} per amplitude" for motion in ("sway", "roll", "yaw")},
    "max_force_left_wall": "largest force on the left wall",
    "max_force_right_wall": "largest force on the right wall",
    "max_heave": "highest heave",
    "min_heave": "lowest heave",
    "max_surge": "furthest surge to the right",
    "min_surge": "furthest surge to the left",
    "max_pitch": "largest pitch, right end down",
    "min_pitch": "largest pitch, right end up",
    "max_tension": "largest tension",
    "max_anchor_tension": "largest tension at the anchor",
    **{f"max_{name}": f"largest {name}" for name in ("force", "compression", "angle", "shift")},
    "min_tension": "least tension",
    "max_speed": "greatest current",
    "first_aground_time": "time at which the keel first touched the bed",
    "time_aground": "time on the bed",
    "min_clearance": "least water under the keel",
    "inundated_area": "land that got wet",
    "max_level": "highest level",
    "min_level": "lowest level",
    "harmonic_1": "first harmonic",
    "harmonic_2": "second harmonic",
    "harmonic_3": "third harmonic",
    "harmonic.reflection": "reflection coefficient",
    "harmonic.transmission": "transmission coefficient",
    "harmonic.force_x": "horizontal force per amplitude",
    "harmonic.force_y": "sideways force per amplitude",
    "harmonic.force_z": "vertical force per amplitude",
    "sea.incident_height": "incident Hm0",
    "sea.reflection": "reflection coefficient",
    "sea.transmission": "transmission coefficient",
    "significant_height": "Hm0",
    "harmonic.moment": "moment per amplitude",
    "harmonic.drift_force": "drift force per amplitude squared",
    "mean_force_x": "mean horizontal force",
    "harmonic.heave": "heave per amplitude",
    "harmonic.surge": "surge per amplitude",
    "harmonic.pitch": "pitch per amplitude",
    "first_dry_time": "time at which the keel first left the water",
    "dry_count": "times that the keel left the water",
    "slam_impulse": "impulse of the worst re-entry",
    "overtopping": "mean overtopping discharge",
    "time": "time reached",
    "solve_seconds": "seconds to solve",
    "output_seconds": "seconds for output",
    "check_seconds": "seconds to check the resolution",
}
_PARTS = {"force_x": "horizontal force", "force_z": "vertical force", "_error": ", standard error",
          "force_y": "sideways force",
          **{f"moment_{axis}": f"moment about {axis}" for axis in "xyz"},
          "runup_front": "run-up in front", "runup_back": "run-up behind"}


def model_name(model: str, condition: str = "") -> str:
    name = _MODELS.get(model, model)
    return f"{name} ({_CONDITIONS.get(condition, condition)})" if condition else name


def figure_name(key: str, several_bodies: bool = True) -> str:
    owner = ""
    if match := re.fullmatch(r"(bodies|gauges|lines|joints|fenders)\[(\d+)\]\.(.*)", key):
        key, ordinal = match[3], int(match[2]) + 1
        if match[1] == "gauges":
            owner = f"G{ordinal}: "
        elif match[1] != "bodies":
            owner = f"{match[1][:-1].capitalize()} {ordinal}: "
        elif several_bodies:
            owner = f"Body {ordinal}: "
    words = re.sub(r"^(harmonic|sea)\.", "", key)
    for part, spelled in _PARTS.items():
        words = words.replace(part, spelled)
    name = owner + _FIGURES.get(key, words.replace("_", " "))
    return name[0].upper() + name[1:]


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


def with_error(value: float | None, error: float | None) -> str:
    """The value to the second digit of its error, which is rounded up."""
    if not value or not error:
        return number(value)
    place = math.floor(math.log10(error)) - 1
    error = math.ceil(error / 10 ** place - 1e-9) * 10 ** place
    if -9 <= place <= 0:
        return f"{value:.{-place}f} ± {error:.{-place}f}".replace("-", "−")
    digits = min(max(math.floor(math.log10(abs(value))) - place + 1, 1), 12)
    return f"{number(value, digits)} ± {number(error, 2)}"


def percent(fraction: float | None, sign: str = "") -> str:
    if fraction is None:
        return "–"
    decimals = 1 if abs(fraction) >= 0.01 else 2 if abs(fraction) >= 0.001 else 3
    return f"{100 * fraction:{sign}.{decimals}f}%".replace("-", "−")
