#include "survey/gdal.h"
#include "survey/survey.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

#include <algorithm>

namespace pontoon::survey
{
namespace
{
/// No bed is deeper or higher in any usual unit, and the codes that files fail to declare are.
bool is_code(double value)
{
  return !(std::abs(value) < 1e7) || value == -9999 || value == -99999 ||
         std::abs(value) == 32767 || value == -32768;
}

class Grid : public Survey
{
public:
  Grid(const std::filesystem::path &file, const Request &request)
      : name(file.string()), no_data(request.no_data)
  {
    attempt([&]
            { raster = gdal().open(std::filesystem::absolute(file), request.table.value.choice); });
    const auto [columns, rows] = raster->size;
    const Position wide = columns * raster->along, high = rows * raster->across,
                   corner = raster->corner;
    if (!std::isnormal(cross(wide, high)) || !std::isfinite(norm(corner)))
      throw InputError(name + ": Its cells have no size. Correct its header.");
    extent = bounds({corner, corner + wide, corner + high, corner + wide + high});
    spacing = {norm(raster->along), norm(raster->across)};
    is_geographic = raster->is_geographic;
    heading = raster->positive == "down" ? "depth"
              : raster->positive == "up" ? "elevation"
                                         : raster->name + " z";

    const std::optional<double> length = request.table.length_unit;
    std::optional<double> unit = request.unit;
    for (const std::string &word : words_of(raster->unit))
      unit = unit ? unit : unit_named(word, Quantity::length);
    if (length && raster->plan_unit > 0)
      plan_factor = raster->plan_unit / *length;
    if (length && unit)
      factor = *unit / *length;
    if (!unit && (!raster->unit.empty() || plan_factor != 1))
      warnings.push_back(fmt::format("{} gives no known unit for its values, so they are taken as "
                                     "they stand. Set Basin/Depth unit if they have another.",
                                     name));
    note = fmt::format("{} of {} by {} cells{}", raster->format, columns, rows,
                       factor == 1 ? "" : fmt::format(", values times {:.10g}", factor));
  }

  std::vector<double> sample(const Polyline &places, Position step) const override
  {
    // In cells from the corner.
    const double area = cross(raster->along, raster->across);
    Polyline cells;
    for (const Position &place : places)
      cells.push_back({cross(place - raster->corner, raster->across) / area,
                       cross(raster->along, place - raster->corner) / area});

    const Rectangle box = bounds(cells);
    std::array<int, 2> first{}, end{}, count{};
    for (const unsigned int axis : {0, 1})
    {
      const Interval span = axis == 0 ? box.x : box.y;
      const double size = raster->size[axis],
                   merged = std::max(axis == 0 ? step.x / spacing.x : step.y / spacing.y, 1.);
      first[axis] = std::clamp(span.begin - merged, 0., size - 1);
      end[axis] = std::clamp(span.end + merged + 1, first[axis] + 1., size);
      count[axis] = std::ceil((end[axis] - first[axis]) / std::floor(merged + 1e-6));
    }
    std::vector<double> window, result;
    attempt([&] { window = raster->read(first, end, count); });
    for (double &value : window)
      value = is_code(value) || (no_data && std::abs(value - *no_data) <= 1e-6 * std::abs(value))
                  ? NAN
                  : factor * value;

    for (const Position &cell : cells)
    {
      // Bilinear between the cells' middles. One that has no data leaves its share to the others.
      const auto place = [&](unsigned int axis, double at)
      {
        return std::clamp((at - first[axis]) * count[axis] / (end[axis] - first[axis]) - 0.5, 0.,
                          count[axis] - 1.);
      };
      const double u = place(0, cell.x), v = place(1, cell.y);
      double sum = 0, weights = 0;
      for (int j = v; j < std::min<int>(v + 2, count[1]); ++j)
        for (int i = u; i < std::min<int>(u + 2, count[0]); ++i)
          if (const double value = window[j * count[0] + i],
              weight = (1 - std::abs(u - i)) * (1 - std::abs(v - j));
              !std::isnan(value))
          {
            sum += weight * value;
            weights += weight;
          }
      const bool is_covered =
          Rectangle{{0, 1. * raster->size[0]}, {0, 1. * raster->size[1]}}.distance(cell) < 1e-6;
      result.push_back(is_covered && weights > 0.2 ? sum / weights : NAN);
    }
    return result;
  }

private:
  void attempt(const std::function<void()> &work) const
  try
  {
    work();
  }
  catch (const std::runtime_error &error)
  {
    throw InputError(fmt::format("{}: {}", name, error.what()));
  }

  std::string name;
  std::optional<double> no_data;
  std::unique_ptr<Raster> raster;
  double factor = 1;
};
} // namespace

std::unique_ptr<Survey> open_grid(const std::filesystem::path &file, const Request &request)
{
  return std::make_unique<Grid>(file, request);
}
} // namespace pontoon::survey
