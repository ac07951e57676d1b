#include "laplace.h"
#include "view.h"

#include <pontoon/base/errors.h>
#include <pontoon/models/model.h>

#include <algorithm>
#include <cmath>

namespace pot_fd
{
namespace
{
/// The stencil's central slopes do not see a sawtooth of the surface, which therefore grows
/// wherever the water rises. This adds the fourth difference of third-order upwinding to @p rates,
/// for the vertical @p speed and in a form that keeps the mass.
void damp_sawtooth(const Grid &grid, const std::vector<double> &speed,
                   const std::vector<double> &values, std::vector<double> &rates)
{
  const auto slope = [&](int i)
  {
    return grid.wet(i, grid.rows - 1) ? (values[i + 1] - values[i]) / (grid.x[i + 1] - grid.x[i])
                                      : 0;
  };
  const auto curvature = [&](int i) { return (slope(i) - slope(i - 1)) / grid.surface_width(i); };
  for (int i = 0; i < grid.columns; ++i)
    if (grid.wet(i, grid.rows - 1))
    {
      const double flux = std::max({speed[i], speed[i + 1], 0.0}) / 12 *
                          std::pow(grid.x[i + 1] - grid.x[i], 2) *
                          (curvature(i + 1) - curvature(i));
      rates[i] -= flux / grid.surface_width(i);
      rates[i + 1] += flux / grid.surface_width(i + 1);
    }
}
} // namespace

/// The finite-difference scheme of Khakimzyanov, Dutykh and Gusev, section 3.1. A step finds the
/// surface potential, solves Laplace's equation, moves the surface and rebuilds the grid, and then
/// does all that once more. The paper leaves the formulas in time to its references; these are the
/// trapezoidal rule, with the first pass on a predicted grid so that the step has second order.
class FiniteDifferences : public pontoon::Model
{
public:
  void declare(pontoon::Parameters &parameters) override;
  pontoon::Plan prepare(const pontoon::Setting &setting, const pontoon::Wave &wave) override;
  void start(const pontoon::Communicator &communicator) override;
  void advance(double time) override;
  void serialize(pontoon::Archive &archive) override;

  std::size_t unknowns() const override
  {
    return (grid.columns + 1) * grid.rows -
           (grid.back - grid.front - 1) * (grid.rows - grid.keel - 1);
  }
  double time_step() const override { return step; }

  double time() const override { return now; }
  std::optional<double> level(pontoon::Position position) const override;
  pontoon::Loads loads() const override { return view().loads(); }
  pontoon::Budgets budgets() const override { return view().budgets(); }
  pontoon::Fields fields() const override { return view().fields(); }

private:
  /// The level and the potential along the surface, or their rates of change.
  struct Surface
  {
    std::vector<double> level, potential;
  };

  View view() const { return {*setting, grid, potential, potential_rate, rates.level}; }
  void refuse_other_cases() const;

  /// Solves on @p moved, starting from @p field, and gives the rates of the surface conditions.
  Surface solve(const Grid &moved, const std::vector<double> &surface_potential,
                std::vector<double> &field);
  void require_wet_keel(const Grid &moved) const;

  int columns = 400;
  int rows = 40;
  std::optional<int> columns_under_body;
  std::optional<double> relaxation;
  double tolerance = 1e-5;
  double courant_number = 0.8;

  const pontoon::Setting *setting = nullptr;
  const pontoon::Wave *wave = nullptr;
  double step = 0;
  double potential_scale = 0;
  Laplace laplace;

  double now = 0;
  Grid grid;
  Surface rates;

  /// By node. The two time derivatives give the solves their starting guesses.
  std::vector<double> potential, potential_rate, potential_acceleration;
};

void FiniteDifferences::declare(pontoon::Parameters &parameters)
{
  using pontoon::Range;
  parameters.add("Finite differences/Columns", columns, "Cells along the basin.", {20, 20000});
  parameters.add("Finite differences/Rows", rows, "Cells over the depth.", {4, 1000});
  parameters.add("Finite differences/Columns under the body", columns_under_body,
                 "By default a fifth of all columns.", Range::at_least(2));
  parameters.add("Finite differences/Relaxation", relaxation,
                 "The factor of over-relaxation; by default the optimal one.", {1, 1.9999});
  parameters.add("Finite differences/Tolerance", tolerance,
                 "The change in a sweep at which a solve ends, over amplitude * sqrt(gravity * "
                 "depth).",
                 {1e-13, 1e-2});
  parameters.add(
      "Finite differences/Courant number", courant_number,
      "The time step, over the time that a long wave takes through the narrowest column.",
      Range::positive());
}

void FiniteDifferences::refuse_other_cases() const
{
  const auto require = [](bool met, const std::string &parameter, const std::string &need)
  {
    if (!met)
      throw pontoon::InputError(parameter, "The model pot-fd needs " + need + ". Use pot.");
  };
  require(setting->dimension == 2, "Dimension", "two dimensions");
  require(setting->basin.depth.is_constant(), "Basin/Depth", "a flat bed");
  require(setting->basin.left_end == pontoon::End::wall, "Basin/Left end", "walls");
  require(setting->basin.right_end == pontoon::End::wall, "Basin/Right end", "walls");
  require(setting->bodies.size() == 1, "Model", "exactly one body");
  const pontoon::Body &body = setting->bodies[0];
  require(body.hulls[0].draft.is_constant(), body.name + "/Draft", "a flat keel");
  require(body.motion == pontoon::Motion::fixed, body.name + "/Motion", "a fixed body");
  if (columns_under_body > columns - 4)
    throw pontoon::InputError("Finite differences/Columns under the body",
                              "Leave at least 4 of the columns to the open water.");
}

pontoon::Plan FiniteDifferences::prepare(const pontoon::Setting &case_setting,
                                         const pontoon::Wave &case_wave)
{
  setting = &case_setting;
  wave = &case_wave;
  refuse_other_cases();

  const auto refined = [&](int n, int least)
  { return std::max(least, static_cast<int>(std::lround(n * setting->refinement))); };
  const int under_body = refined(columns_under_body.value_or(columns / 5), 2);
  grid = Grid(*setting, refined(columns, under_body + 4), refined(rows, 4), under_body);

  const double speed = std::sqrt(setting->gravity * grid.depth);
  const double narrowest =
      2 * std::min(grid.surface_width(grid.front), grid.surface_width(grid.back));
  step = setting->time_step.value_or(courant_number * narrowest / speed);
  potential_scale = speed * std::max(std::abs(wave->scales().amplitude), 1e-6 * grid.depth);

  constexpr int arrays = 16;
  return {double(unknowns()), setting->end_time / step,
          double(arrays * sizeof(double)) * grid.size(), 4.0 * grid.columns * grid.rows,
          "finite differences on " + std::to_string(grid.columns) + " x " +
              std::to_string(grid.rows) + " cells"};
}

void FiniteDifferences::start(const pontoon::Communicator & /*communicator*/)
{
  potential = potential_rate = potential_acceleration = std::vector<double>(grid.size());
  std::vector<double> surface(grid.columns + 1);
  for (int i = 0; i <= grid.columns; ++i)
  {
    if (grid.has_surface(i))
      grid.level[i] = wave->level({grid.x[i]});
    if (i > 0)
      surface[i] = surface[i - 1];
    if (grid.wet(i - 1, grid.rows - 1))
    {
      // Two-point Gauss quadrature.
      const double width = grid.x[i] - grid.x[i - 1];
      for (const double point : {0.5 - 0.5 / std::sqrt(3.0), 0.5 + 0.5 / std::sqrt(3.0)})
        surface[i] += width / 2 * wave->surface_velocity(*setting, {grid.x[i - 1] + point * width});
    }
    std::fill_n(&potential[grid.node(i, 0)], grid.top(i) + 1, surface[i]);
  }
  require_wet_keel(grid);
  laplace = Laplace(grid, relaxation.value_or(Laplace::optimal_relaxation(grid)));
  rates = solve(grid, surface, potential);

  // The pressure at time zero needs the potential's rate, which a trial step gives.
  Grid moved = grid;
  for (int i = 0; i <= grid.columns; ++i)
  {
    moved.level[i] += step * rates.level[i];
    surface[i] += step * rates.potential[i];
  }
  std::vector<double> later = potential;
  solve(moved, surface, later);
  for (int n = 0; n < grid.size(); ++n)
    potential_rate[n] = (later[n] - potential[n]) / step;
}

FiniteDifferences::Surface FiniteDifferences::solve(const Grid &moved,
                                                    const std::vector<double> &surface_potential,
                                                    std::vector<double> &field)
{
  require_wet_keel(moved);
  for (int i = 0; i <= moved.columns; ++i)
    field[moved.node(i, moved.rows)] = surface_potential[i];
  laplace.update(moved);
  if (!laplace.solve(moved, field, tolerance * potential_scale))
    throw pontoon::RangeError("Over-relaxation does not converge at time " + std::to_string(now) +
                              ". Lower Finite differences/Relaxation.");

  //   eta_t = flux through the surface per unit of x
  //   phi_t = -g eta - phi_x^2 / 2 + (eta_t + eta_x phi_x)^2 / (2 (1 + eta_x^2))
  Surface result{std::vector<double>(moved.columns + 1), std::vector<double>(moved.columns + 1)};
  for (int i = 0; i <= moved.columns; ++i)
    if (moved.has_surface(i))
    {
      const double eta_x = moved.surface_slope(moved.level, i);
      const double phi_x = moved.surface_slope(surface_potential, i);
      result.level[i] = laplace.surface_flux(moved, field, i) / moved.surface_width(i);
      result.potential[i] = -setting->gravity * moved.level[i] - phi_x * phi_x / 2 +
                            std::pow(result.level[i] + eta_x * phi_x, 2) / (2 + 2 * eta_x * eta_x);
    }
  const std::vector<double> speed = result.level;
  damp_sawtooth(moved, speed, moved.level, result.level);
  damp_sawtooth(moved, speed, surface_potential, result.potential);
  return result;
}

void FiniteDifferences::require_wet_keel(const Grid &moved) const
{
  for (int i = 0; i <= moved.columns; ++i)
    if (!(moved.level[i] > -moved.draft))
      throw pontoon::RangeError(
          "The surface falls to the keel's depth at x = " + std::to_string(moved.x[i]) +
          " near time " + std::to_string(now) + ", where the grid of pot-fd collapses.");
}

void FiniteDifferences::advance(double time)
{
  const double tau = time - now;
  Grid moved = grid;
  std::vector<double> surface(grid.columns + 1);
  const auto move_surface = [&](const Surface &later)
  {
    for (int i = 0; i <= grid.columns; ++i)
    {
      moved.level[i] = grid.level[i] + tau * (rates.level[i] + later.level[i]) / 2;
      surface[i] =
          potential[grid.node(i, grid.rows)] + tau * (rates.potential[i] + later.potential[i]) / 2;
    }
  };

  move_surface(rates);
  std::vector<double> predicted = potential;
  for (int n = 0; n < grid.size(); ++n)
    predicted[n] += tau * potential_rate[n];
  Surface later = solve(moved, surface, predicted);

  // The potential takes the newest level, which makes the shortest waves decay and not grow.
  for (int i = 0; i <= grid.columns; ++i)
    later.potential[i] -= setting->gravity * tau * (later.level[i] - rates.level[i]) / 2;
  move_surface(later);
  std::vector<double> corrected = predicted;
  for (int n = 0; n < grid.size(); ++n)
    corrected[n] += tau * tau / 2 * potential_acceleration[n];
  later = solve(moved, surface, corrected);
  move_surface(later);
  require_wet_keel(moved);

  // A very short step would divide the solver's error by next to nothing.
  if (tau > step / 4)
    for (int n = 0; n < grid.size(); ++n)
    {
      potential_acceleration[n] = 2 * (corrected[n] - predicted[n]) / (tau * tau);
      potential_rate[n] = (predicted[n] - potential[n]) / tau + tau * potential_acceleration[n];
    }
  potential = std::move(corrected);
  rates = std::move(later);
  grid = std::move(moved);
  now = time;
}

std::optional<double> FiniteDifferences::level(pontoon::Position position) const
{
  const double x = position.x;
  if (x > grid.x[grid.front] && x < grid.x[grid.back])
    return {};
  const auto after = std::upper_bound(grid.x.begin() + 1, grid.x.end() - 1, x);
  const auto i = after - grid.x.begin() - 1;
  const double fraction = (x - grid.x[i]) / (grid.x[i + 1] - grid.x[i]);
  return (1 - fraction) * grid.level[i] + fraction * grid.level[i + 1];
}

void FiniteDifferences::serialize(pontoon::Archive &archive)
{
  archive("time", now);
  archive("level", grid.level);
  archive("level rate", rates.level);
  archive("surface potential rate", rates.potential);
  archive("potential", potential);
  archive("potential rate", potential_rate);
  archive("potential acceleration", potential_acceleration);
}

PONTOON_REGISTER(FiniteDifferences, "pot-fd",
                 "Potential flow by the paper's own finite differences and over-relaxation.");
} // namespace pot_fd
