#include <pontoon/base/profile.h>

#include <pontoon/base/errors.h>

#include "input/text/numbers.h"
#include "shapes/formula.h"

#include <algorithm>
#include <cmath>
#include <optional>

namespace pontoon
{
namespace
{
constexpr int line_samples = 4000;
constexpr int plane_samples = 200;

struct Kink
{
  double x;

  /// The magnitude of the jump in slope.
  double sharpness;
};

double node(Interval interval, int index, int intervals)
{
  return index == intervals ? interval.end : interval.begin + interval.length() * index / intervals;
}

double second_difference(const Formula &f, double x, double step)
{
  return std::abs(f(x - step, 0) - 2 * f(x, 0) + f(x + step, 0));
}

/// Closes in on the greatest second difference within a step of x.
double zoom(const Formula &f, double x, double step)
{
  for (int level = 0; level < 20; ++level)
  {
    step /= 4;
    const double centre = x;
    double greatest = second_difference(f, centre, step);
    for (int offset = -4; offset <= 4; ++offset)
      if (const double bend = second_difference(f, centre + offset * step, step); bend > greatest)
      {
        greatest = bend;
        x = centre + offset * step;
      }
  }
  return x;
}

/// A second difference falls with the square of the step on a curve, but not as fast at a corner.
std::vector<Kink> formula_kinks(const Formula &f, Interval x)
{
  const double step = x.length() / line_samples;
  std::vector<double> bends(line_samples + 1);
  double magnitude = 0;
  for (int i = 1; i < line_samples; ++i)
  {
    bends[i] = second_difference(f, node(x, i, line_samples), step);
    magnitude = std::max(magnitude, std::abs(f(node(x, i, line_samples), 0)));
  }

  std::vector<Kink> kinks;
  const double noise = 1e-11 * magnitude;
  const double probe = step / 16;
  for (int i = 1; i < line_samples; ++i)
  {
    if (!(bends[i] > noise && bends[i] > bends[i - 1] && bends[i] >= bends[i + 1]))
      continue;
    const double place = zoom(f, node(x, i, line_samples), step);
    const double bend = second_difference(f, place, probe / 8);
    const bool is_new = place > (kinks.empty() ? x.begin : kinks.back().x) + probe;
    if (bend > noise && 20 * bend > second_difference(f, place, probe) && is_new &&
        place < x.end - probe)
      kinks.push_back({place, 8 * bend / probe});
  }
  return kinks;
}

std::vector<Kink> table_kinks(const std::vector<double> &x, const std::vector<double> &values,
                              Interval within)
{
  // Of the segment that ends at a point; the table is level beyond its ends.
  const auto slope = [&](std::size_t i)
  { return i == 0 || i == x.size() ? 0 : (values[i] - values[i - 1]) / (x[i] - x[i - 1]); };

  std::vector<Kink> kinks;
  for (std::size_t i = 0; i < x.size(); ++i)
    if (const double jump = std::abs(slope(i + 1) - slope(i));
        within.begin < x[i] && x[i] < within.end && jump > 1e-9 * std::abs(slope(i)))
      kinks.push_back({x[i], jump});
  return kinks;
}

/// The two neighbours of a place among ascending points, and the share of the second.
struct Bracket
{
  Bracket(const std::vector<double> &points, double place)
  {
    const std::size_t next = std::upper_bound(points.begin(), points.end(), place) - points.begin();
    first = std::max<std::size_t>(next, 1) - 1;
    second = std::min(next, points.size() - 1);
    share = first == second ? 0 : (place - points[first]) / (points[second] - points[first]);
  }

  double operator()(const double *values) const
  {
    return values[first] + share * (values[second] - values[first]);
  }

  std::size_t first, second;
  double share;
};

bool ascends(const std::vector<double> &points)
{
  return !points.empty() &&
         std::adjacent_find(points.begin(), points.end(), std::greater_equal()) == points.end();
}

/// The ends of an interval, and the points between them.
std::vector<double> corners_in(const std::vector<double> &points, Interval interval)
{
  std::vector<double> corners{interval.begin, interval.end};
  std::copy_if(points.begin(), points.end(), std::back_inserter(corners),
               [&](double point) { return interval.contains(point); });
  return corners;
}
} // namespace

/// A formula, or else a grid, which for a table has one row.
struct Profile::Implementation
{
  std::optional<Formula> formula;
  std::vector<double> x, y;
  std::vector<double> values;
};

Profile::Profile(double constant) : value(constant) {}

Profile Profile::formula(const std::string &expression, const std::vector<std::string> &variables,
                         const std::string &parameter)
{
  try
  {
    if (const std::optional<double> number = parse_lone_number(expression))
      return *number;
  }
  catch (const InputError &error)
  {
    throw InputError(parameter, error.what());
  }

  auto implementation = std::make_shared<Implementation>();
  const Formula &formula = implementation->formula.emplace(expression, variables, parameter);
  if (!formula.uses(0) && !formula.uses(1))
    return formula.checked(0, 0);
  Profile profile;
  profile.implementation = std::move(implementation);
  return profile;
}

Profile Profile::table(std::vector<double> x, std::vector<double> values)
{
  return grid(std::move(x), {0}, std::move(values));
}

Profile Profile::grid(std::vector<double> x, std::vector<double> y, std::vector<double> values)
{
  if (!ascends(x) || !ascends(y) || x.size() * y.size() != values.size())
    throw std::invalid_argument("A table needs ascending points with a value each.");
  if (std::adjacent_find(values.begin(), values.end(), std::not_equal_to()) == values.end())
    return values.front();

  auto implementation = std::make_shared<Implementation>();
  implementation->x = std::move(x);
  implementation->y = std::move(y);
  implementation->values = std::move(values);
  Profile profile;
  profile.implementation = std::move(implementation);
  return profile;
}

double Profile::operator()(double x, double y) const
{
  if (!implementation)
    return value;
  if (implementation->formula)
    return (*implementation->formula)(x, y);

  const Bracket along(implementation->x, x), across(implementation->y, y);
  const auto on_row = [&](std::size_t row)
  { return along(&implementation->values[row * implementation->x.size()]); };
  const double near = on_row(across.first);
  return across.share == 0 ? near : near + across.share * (on_row(across.second) - near);
}

bool Profile::is_constant() const
{
  return !implementation;
}

Interval Profile::bounds(Interval x, Interval y) const
{
  if (!implementation)
    return {value, value};

  Interval range{HUGE_VAL, -HUGE_VAL};
  const auto include = [&](double here) {
    range = {std::min(range.begin, here), std::max(range.end, here)};
  };
  if (!implementation->formula)
  {
    const std::vector<double> columns = corners_in(implementation->x, x);
    for (const double row :
         implementation->y.size() == 1 ? implementation->y : corners_in(implementation->y, y))
      for (const double column : columns)
        include((*this)(column, row));
    return range;
  }

  const Formula &formula = *implementation->formula;
  const int rows = formula.uses(1) && y.length() > 0 ? plane_samples : 0;
  const int columns = x.length() == 0 ? 0 : rows > 0 ? 2 * plane_samples : line_samples;
  std::vector<double> places = kinks(x);
  for (int column = 0; column <= columns; ++column)
    places.push_back(node(x, column, columns));
  for (int row = 0; row <= rows; ++row)
    for (const double place : places)
      include(formula.checked(place, node(y, row, rows)));
  return range;
}

std::vector<double> Profile::kinks(Interval x) const
{
  std::vector<Kink> found;
  if (implementation && implementation->y.size() == 1)
    found = table_kinks(implementation->x, implementation->values, x);
  else if (implementation && implementation->formula && implementation->formula->may_have_kinks() &&
           x.length() > 0)
    found = formula_kinks(*implementation->formula, x);

  std::stable_sort(found.begin(), found.end(),
                   [](const Kink &a, const Kink &b) { return a.sharpness > b.sharpness; });
  std::vector<double> places(found.size());
  std::transform(found.begin(), found.end(), places.begin(),
                 [](const Kink &kink) { return kink.x; });
  return places;
}
} // namespace pontoon
