"""Reads the response.nc of a folder with xarray, and compares it with the response.csv there."""

import sys
from pathlib import Path

import numpy as np

try:
    import xarray
except ImportError:
    sys.exit(77)

folder = Path(sys.argv[1])
data = xarray.open_dataset(folder / "response.nc")
assert list(data["complex"].values) == ["re", "im"]
assert data["water_depth"] == np.inf and data["body_name"] == "body1+body2"
assert list(data["wave_direction"].values) == sorted(data["wave_direction"].values)

for row in np.genfromtxt(folder / "response.csv", delimiter=",", names=True):
    own = data.sel(omega=2 * np.pi / row["period"], wave_direction=np.radians(row["heading"]),
                   method="nearest").sel(influenced_dof="body2__Heave")
    heave = own.sel(radiating_dof="body2__Heave")
    np.testing.assert_allclose(heave["added_mass"], row["body2_added_heave"], rtol=1e-6)
    np.testing.assert_allclose(heave["radiation_damping"], row["body2_damping_heave"], rtol=1e-6)
    np.testing.assert_allclose(heave["hydrostatic_stiffness"], 1000 * 9.81 * 12, rtol=1e-6)

    # The table's crest is at the first body, at x = 12, and its phases are leads.
    parts = own["Froude_Krylov_force"] + own["diffraction_force"]
    lag = own["wavenumber"] * 12 * np.cos(own["wave_direction"]) - np.radians(
        row["body2_excitation_force_z_phase"])
    np.testing.assert_allclose(complex(*parts.values),
                               row["body2_excitation_force_z"] * np.exp(1j * lag), rtol=1e-3)

    # The wave's own pressure on the second body's bottom, which is 4 by 3 and 1 down.
    k, way = float(own["wavenumber"]), float(own["wave_direction"])
    along, across = k * np.cos(way), k * np.sin(way)
    force = (1000 * 9.81 * 12 * np.exp(-k + 32j * along)
             * np.sinc(2 * along / np.pi) * np.sinc(1.5 * across / np.pi))
    np.testing.assert_allclose(complex(*own["Froude_Krylov_force"].values), force, rtol=3e-3)
