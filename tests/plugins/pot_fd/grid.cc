#include "grid.h"

#include <algorithm>
#include <cmath>

namespace pot_fd
{
namespace
{
/// The distances from a face of @p n columns whose spacing starts at @p first, grows by a constant
/// ratio and adds up to @p length. Where it would have to shrink, it is even.
std::vector<double> progression(double first, double length, int n)
{
  first = std::min(first, length / n);
  std::vector<double> distances(n + 1);
  double low = 1;
  double high = length / first;
  for (int bisection = 0; bisection < 100; ++bisection)
  {
    const double ratio = (low + high) / 2;
    for (int k = 1; k <= n; ++k)
      distances[k] = first + ratio * distances[k - 1];
    (distances[n] > length ? high : low) = ratio;
  }
  distances[n] = length;
  return distances;
}

/// A fraction of @p n cells that leaves two or more on either side.
int portion(int n, double fraction)
{
  return std::clamp(static_cast<int>(std::lround(n * fraction)), 2, n - 2);
}
} // namespace

Grid::Grid(const pontoon::Setting &setting, int n_columns, int n_rows, int columns_under_body)
    : columns(n_columns), rows(n_rows), depth(setting.depth_scale),
      draft(setting.bodies[0].hulls[0].draft(0)), x(n_columns + 1), level(n_columns + 1)
{
  const pontoon::Interval body = setting.bodies[0].x;
  const double length = setting.basin.length;
  front = portion(columns - columns_under_body, body.begin / (length - body.length()));
  back = front + columns_under_body;
  keel = portion(rows, 1 - draft / depth);

  const double spacing = body.length() / columns_under_body;
  const std::vector<double> left = progression(spacing, body.begin, front);
  const std::vector<double> right = progression(spacing, length - body.end, columns - back);
  for (int i = 0; i < columns; ++i)
    x[i] = i <= front  ? body.begin - left[front - i]
           : i >= back ? body.end + right[i - back]
                       : body.begin + spacing * (i - front);
  x[columns] = length;
}

double Grid::surface_width(int i) const
{
  return (x[wet(i, rows - 1) ? i + 1 : i] - x[wet(i - 1, rows - 1) ? i - 1 : i]) / 2;
}

double Grid::surface_slope(const std::vector<double> &values, int i) const
{
  if (!wet(i - 1, rows - 1) || !wet(i, rows - 1))
    return 0;
  return central_difference(x[i] - x[i - 1], values[i] - values[i - 1], x[i + 1] - x[i],
                            values[i + 1] - values[i]);
}
} // namespace pot_fd
