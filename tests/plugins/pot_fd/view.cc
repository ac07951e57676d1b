#include "view.h"

#include <cmath>

namespace pot_fd
{
namespace
{
struct Push
{
  double force = 0;

  /// The integral of z times the pressure.
  double first_moment = 0;
};

/// What the water adds to the still-water push on column @p i, from @p first_row up.
Push push_on_column(const View &view, int i, int first_row)
{
  const Grid &grid = view.grid;
  Push push;
  for (int j = first_row; j < grid.rows; ++j)
  {
    const double force = (view.dynamic_pressure(i, j) + view.dynamic_pressure(i, j + 1)) / 2 *
                         (grid.z(i, j + 1) - grid.z(i, j));
    push.force += force;
    push.first_moment += force * (grid.z(i, j + 1) + grid.z(i, j)) / 2;
  }
  const double weight = view.setting.density * view.setting.gravity;
  push.force -= weight * std::pow(grid.level[i], 2) / 2;
  push.first_moment -= weight * std::pow(grid.level[i], 3) / 3;
  return push;
}
} // namespace

pontoon::Vector3 View::velocity(int i, int j) const
{
  const int n = grid.node(i, j);
  const auto rise = [&](int offset) { return potential[n + offset] - potential[n]; };
  const auto step = [&](int rows) { return grid.z(i, j + rows) - grid.z(i, j); };

  double w = 0;
  if (j == grid.rows)
    w = (4 * rise(-1) - rise(-2)) / (2 * step(-1));
  else if (j > 0 && j < grid.top(i))
    w = central_difference(-step(-1), -rise(-1), step(1), rise(1));

  if (i == 0 || i == grid.columns || j > grid.top(i - 1) || j > grid.top(i + 1))
    return {0, 0, w};
  const double along_row = central_difference(grid.x[i] - grid.x[i - 1], -rise(-grid.stride()),
                                              grid.x[i + 1] - grid.x[i], rise(grid.stride()));
  return {along_row - w * grid.share(j) * grid.surface_slope(grid.level, i), 0, w};
}

double View::dynamic_pressure(int i, int j) const
{
  const auto [u, v, w] = velocity(i, j);
  const double rate = potential_rate[grid.node(i, j)] - w * grid.share(j) * level_rate[i];
  return -setting.density * (rate + (u * u + w * w) / 2);
}

pontoon::Loads View::loads() const
{
  const Push front = push_on_column(*this, grid.front, grid.keel);
  const Push back = push_on_column(*this, grid.back, grid.keel);
  pontoon::Loads::OnBody body;
  body.force[0] = front.force - back.force;
  body.moment = back.first_moment - front.first_moment;
  for (int i = grid.front; i < grid.back; ++i)
  {
    const double lift = (dynamic_pressure(i, grid.keel) + dynamic_pressure(i + 1, grid.keel)) / 2 *
                        (grid.x[i + 1] - grid.x[i]);
    body.force[2] += lift;
    body.moment += lift * ((grid.x[i] + grid.x[i + 1]) / 2 - setting.bodies[0].x.middle());
  }
  return {{body}, -push_on_column(*this, 0, 0).force, push_on_column(*this, grid.columns, 0).force};
}

pontoon::Budgets View::budgets() const
{
  pontoon::Budgets budgets;
  for (int i = 0; i <= grid.columns; ++i)
  {
    const double density = setting.density * grid.surface_width(i);
    const double level = grid.level[i];
    const double phi = potential[grid.node(i, grid.rows)];
    budgets.mass += density * level;
    budgets.wave_mass += density * std::abs(level);
    budgets.energy += density * (phi * level_rate[i] + setting.gravity * level * level) / 2;
    budgets.momentum -= density * phi * grid.surface_slope(grid.level, i);
  }

  // The momentum is the integral of Phi n_x around the water, of which walls and faces remain.
  const auto integral = [&](int i, int first_row)
  {
    double sum = 0;
    for (int j = first_row; j < grid.rows; ++j)
      sum += (potential[grid.node(i, j)] + potential[grid.node(i, j + 1)]) / 2 *
             (grid.z(i, j + 1) - grid.z(i, j));
    return sum;
  };
  budgets.momentum +=
      setting.density * (integral(grid.columns, 0) - integral(0, 0) +
                         integral(grid.front, grid.keel) - integral(grid.back, grid.keel));
  return budgets;
}

pontoon::Fields View::fields() const
{
  pontoon::Fields fields;
  const auto add = [&](int i, int j)
  {
    fields.points.push_back({grid.x[i], 0, grid.z(i, j)});
    fields.potential.push_back(potential[grid.node(i, j)]);
    fields.velocity.push_back(velocity(i, j));
    fields.pressure.push_back(dynamic_pressure(i, j) -
                              setting.density * setting.gravity * grid.z(i, j));
  };
  for (int i = 0; i < grid.columns; ++i)
    for (int j = 0; grid.wet(i, j); ++j)
      for (int corner = 0; corner < 4; ++corner)
        add(i + corner % 2, j + corner / 2);
  return fields;
}
} // namespace pot_fd
