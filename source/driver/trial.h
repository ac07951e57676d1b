#pragma once

#include <pontoon/driver/case.h>

namespace pontoon
{
/// Of a run alone, on one core.
struct Effort
{
  double steps = 0;
  double seconds = 0;
};

/// What the case's plan foresees, corrected by its first steps, or by those on a coarser mesh.
/// Stiff lines, small cells and the machine itself show only then. It takes about a second.
Effort try_out(const Case &simulation);

/// The sentence of `check`: unknowns, steps, and the time and memory of the whole command.
std::string describe_forecast(const Case &simulation);
} // namespace pontoon
