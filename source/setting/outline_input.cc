#include "setting/outline_input.h"

#include "base/limits.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

#include <algorithm>

namespace pontoon
{
Polygon read_outline(const std::filesystem::path &file, const std::string &second,
                     const std::string &key, double gravity, Remarks &remarks)
{
  const bool is_plan = second == "y";
  Table table =
      read_table(file,
                 {{"the headings x and " + second, {}, {"x", "easting"}},
                  {"the heading " + second, {}, {second, is_plan ? "northing" : "height"}},
                  length_unit(gravity),
                  true},
                 key);
  remarks.add_table(key, table);
  if (table.x.size() > limits::outline_points)
    throw InputError(key, fmt::format("{} has more than {} points. Thin it.", file.string(),
                                      limits::outline_points));

  Polygon all(table.x.size());
  for (std::size_t row = 0; row < all.size(); ++row)
    all[row] = {table.x[row], table.values[row]};
  const double same = 1e-9 * (bounds(all).x.length() + bounds(all).y.length());

  Polygon points;
  std::vector<std::size_t> lines;
  for (std::size_t row = 0; row < all.size(); ++row)
    if (row == 0 || (norm(all[row] - points.back()) > same &&
                     (row + 1 < all.size() || norm(all[row] - points.front()) > same)))
    {
      points.push_back(all[row]);
      lines.push_back(table.lines[row]);
    }
  if (points.size() < 3)
    throw InputError(key, file.string() + " has fewer than three different points.");

  if (const std::optional<Crossing> crossing = find_crossing(points))
  {
    const auto next_line = [&](std::size_t edge) { return lines[(edge + 1) % lines.size()]; };
    throw InputError(
        key, fmt::format("{}:{}: The outline crosses itself at x = {:.8g}, {} = {:.8g}, where its "
                         "edge from line {} to {} meets that from line {} to {}. List the points "
                         "in their order round the shape.",
                         file.string(), lines[crossing->other_edge], crossing->place.x, second,
                         crossing->place.y, lines[crossing->edge], next_line(crossing->edge),
                         lines[crossing->other_edge], next_line(crossing->other_edge)));
  }
  return points;
}

Polygon read_plan(const std::filesystem::path &file, const std::string &key, double gravity,
                  Remarks &remarks)
{
  Polygon points = read_outline(file, "y", key, gravity, remarks);
  if (signed_area(points) < 0)
    std::reverse(points.begin(), points.end());
  return points;
}
} // namespace pontoon
