"""Names for the units of a case, which its gravity, density and depth give away."""

import math
import re
from typing import NamedTuple

# Powers of mass, length and time.
_DIMENSIONS = {"kg": (1, 0, 0), "m": (0, 1, 0), "s": (0, 0, 1), "N": (1, 1, -2),
               "J": (1, 2, -2), "W": (1, 2, -3), "Pa": (1, -1, -2)}
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_LOWERED = str.maketrans("²³", "23")

# What takes the place of a unit's beginning, at any size, and the factor to that.
_CUSTOMARY = (("rad", "°", 180 / math.pi), ("m³/s/m", "l/s per m", 1e3), ("m³/s", "l/s", 1e3))

# The symbols for a thousand, a million and so on.
_MULTIPLES = {"kg": ["t"]} | {symbol: [prefix + symbol for prefix in "kMG"]
                              for symbol in ("N", "J", "W", "Pa")}


class Scale(NamedTuple):
    """A unit in which values are shown, and how many of it make the unit of the result files."""
    unit: str
    factor: float = 1

    def of(self, value: float | None) -> float | None:
        return None if value is None else value * self.factor

    def label(self, quantity: str) -> str:
        return f"{quantity} [{self.unit}]" if self.unit else quantity


def _dimensions(si_unit: str) -> tuple[int, int, int] | None:
    """Of a unit such as "kg/(m s)" or "N/m^2": all that follows a slash divides."""
    mass = length = time = 0
    for place, part in enumerate(si_unit.translate(_LOWERED).split("/")):
        for symbol, digit in re.findall(r"([A-Za-z]+)\^?(\d?)", part):
            if symbol not in _DIMENSIONS:
                return None
            power = int(digit or 1) * (-1 if place else 1)
            mass += power * _DIMENSIONS[symbol][0]
            length += power * _DIMENSIONS[symbol][1]
            time += power * _DIMENSIONS[symbol][2]
    return mass, length, time


def _product(*factors: tuple[str, int]) -> str:
    return "".join(symbol + (str(power).translate(_RAISED) if power != 1 else "")
                   for symbol, power in factors if power != 0)


class Units:
    """SI on Earth's gravity, the paper's scales if gravity and depth are 1, else M, L and T."""

    def __init__(self, gravity: float, density: float, depth: float) -> None:
        self._si = 9.7 <= gravity <= 10
        self._scaled = gravity == depth == 1
        self._density_is_one = density == 1

    def name(self, si_unit: str) -> str:
        powers = _dimensions(si_unit)
        if self._si or powers is None:
            return si_unit.replace("^2", "²").replace("^3", "³")
        mass, length, time = powers
        if not self._scaled:
            return _product(("M", mass), ("L", length), ("T", time))
        # With an odd power of time, one factor is the time scale itself.
        odd = time % 2
        half = (time - odd) // 2
        return _product(("ρ" if self._density_is_one else "ρ₁", mass), ("g", -half),
                        ("h", length + 3 * mass + half), ("√(h/g)", odd))

    def scale(self, si_unit: str, *values: float | None) -> Scale:
        """The unit in which an engineer would give these values."""
        name = self.name(si_unit)
        if not self._si or name == "kg/m³":
            return Scale(name)
        for start, customary, factor in _CUSTOMARY:
            if name.startswith(start):
                return Scale(customary + name.removeprefix(start), factor)
        size = max((abs(value) for value in values if value and math.isfinite(value)), default=0)
        symbol = re.split("[ /]", name)[0]
        scale = Scale(name)
        for power, multiple in enumerate(_MULTIPLES.get(symbol, []), 1):
            if size >= 1000 ** power:
                scale = Scale(multiple + name.removeprefix(symbol), 1000 ** -power)
        return scale

    def label(self, quantity: str, si_unit: str) -> str:
        return Scale(self.name(si_unit)).label(quantity)

    def explanation(self) -> str:
        if self._si:
            return "Units are SI, with angles in degrees."
        if self._scaled:
            return ("Units are made of the depth h, gravity g and "
                    + ("the water's density ρ." if self._density_is_one
                       else "the case's unit of density ρ₁."))
        return "L, T and M are the case's own units of length, time and mass."
