#include "base/constants.h"
#include "bodies/multibody/freedoms.h"
#include "bodies/multibody/readings.h"
#include "output/patch_mesh.h"
#include "shapes/relief.h"
#include "signals/gauge_positions.h"
#include "signals/periodic.h"
#include "signals/sampling.h"
#include "waves/dispersion.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
using Json = nlohmann::ordered_json;

/// Rows at even intervals over the whole run: at least, and at most.
constexpr double fewest_rows = 250;
constexpr double most_rows = 1000;

/// A run that would need more has the fewest, and as many again in each of these stretches.
constexpr int n_stretches = 3;

/// Of a line that hangs from both of its ends.
constexpr unsigned int pieces_per_part = 8;

/// The longest time between rows that follows the waves, and shows none that are not there.
double following_interval(const Context &context)
{
  const Setting &setting = context.setting;
  const WaveScales wave = context.wave.scales();
  double period = wave.period.value_or(setting.end_time);
  if (!wave.period && wave.depth > 0 && std::isfinite(wave.shortest_length))
    period = 4 * pi / linear_frequency(2 * pi / wave.shortest_length, wave.depth, setting.gravity);
  for (const Body &body : setting.bodies)
    for (const Freedom &own : body.freedoms)
      if (!own.displacement.is_constant())
        period = std::min(
            period,
            period_of(own.displacement, setting.end_time, time_scale(context)).value_or(period));
  return period / 12;
}

Json coordinates(const Polyline &points, const char *second)
{
  Json lists = {{"x", Json::array()}, {second, Json::array()}};
  for (const Position &point : points)
  {
    lists["x"].push_back(point.x);
    lists[second].push_back(point.y);
  }
  return lists;
}

/// Points that draw z = -profile along a line of constant y, to a share of its greatest value.
Json outline(const Profile &profile, Interval span, double y)
{
  const Polyline points = trace(profile, span, y);
  const double tolerance = 1e-3 * std::max(-bounds(points).y.begin, bounds(points).y.end);
  return coordinates(simplify(points, [&](Position) { return tolerance; }), "z");
}

Json or_null(std::optional<double> value)
{
  return value ? Json(*value) : Json();
}

Json describe(const Hull &hull)
{
  Json description = {{"x", {hull.x.begin, hull.x.end}},
                      {"y", {hull.y.begin, hull.y.end}},
                      {"keel", outline(hull.draft, hull.x, hull.y.middle())}};
  if (!hull.section.empty())
    description["section"] = coordinates(hull.section, "z");
  if (!hull.outline.empty())
    description["outline"] = coordinates(hull.outline, "y");
  if (!hull.pierces())
    description["closed"] = true;
  return description;
}

Json describe(const Body &body)
{
  const char *motions[] = {"fixed", "free", "forced"};
  const bool only_heaves = body.motion != Motion::fixed && !admits_all_motions(body);
  Json description = {{"name", body.name},
                      {"motion", motions[static_cast<int>(body.motion)] +
                                     std::string(only_heaves ? " heave" : "")}};
  description.update(describe(body.hulls.front()));
  for (std::size_t part = 1; part < body.hulls.size(); ++part)
    description["further_hulls"].push_back(describe(body.hulls[part]));
  if (admits_all_motions(body))
    description["centre"] = {{"x", body.centre.x}, {"y", body.centre.y}, {"z", body.centre_height}};
  if (body.freeboard)
    description["freeboard"] = *body.freeboard;
  return description;
}

Json describe(const Context &context, const std::vector<Position> &gauges, const SurfaceGrid &grid)
{
  const Setting &setting = context.setting;
  const Basin &basin = setting.basin;
  const WaveScales wave = context.wave.scales();
  const auto end_name = [](End end) { return end == End::wall ? "wall" : "open"; };
  Json geometry = {
      {"format", 1},
      {"dimension", setting.dimension},
      {"gravity", setting.gravity},
      {"density", setting.density},
      {"depth_scale", setting.depth_scale},
      {"basin",
       {{"length", basin.length},
        {"width", basin.width},
        {"left_end", end_name(basin.left_end)},
        {"right_end", end_name(basin.right_end)},
        {"sides", end_name(basin.sides)}}},
      {"wave",
       {{"amplitude", wave.amplitude},
        {"period", or_null(wave.period)},
        {"position", or_null(wave.position)}}},
      {"bed", outline(basin.depth, basin.x(), basin.y().middle())},
      {"bodies", Json::array()},
      {"gauges", Json::array()},
      {"surface", {{"x", grid.x}, {"y", grid.y}, {"interval", following_interval(context)}}}};
  for (const Polygon &shore : basin.outlines)
    geometry["basin"]["outlines"].push_back(coordinates(shore, "y"));
  for (const Body &body : setting.bodies)
    geometry["bodies"].push_back(describe(body));
  for (const Line &line : setting.lines)
    geometry["lines"].push_back(
        {{"name", line.name},
         {"body", line.body},
         {"anchor", {{"x", line.anchor.x}, {"y", line.anchor.y}, {"z", line.anchor_height}}},
         {"fairlead",
          {{"x", line.fairlead.x}, {"y", line.fairlead.y}, {"z", line.fairlead_height}}}});
  const auto describe_at = [](const auto &part) -> Json
  {
    return {
        {"name", part.name},
        {"body", part.body},
        {"base", part.base ? Json(*part.base) : Json()},
        {"position", {{"x", part.position[0]}, {"y", part.position[1]}, {"z", part.position[2]}}}};
  };
  for (const Joint &joint : setting.joints)
    geometry["joints"].push_back(describe_at(joint));
  for (const Fender &fender : setting.fenders)
    geometry["fenders"].push_back(describe_at(fender));
  for (std::size_t i = 0; i < gauges.size(); ++i)
    geometry["gauges"].push_back(
        {{"name", fmt::format("G{}", i + 1)}, {"x", gauges[i].x}, {"y", gauges[i].y}});
  return geometry;
}

/// Writes what pictures of the whole case need: its shape, and the surface at the ends of some
/// steps. However long the run, there are at most about a thousand of those.
class SurfaceHistory : public Observer
{
public:
  void declare(Parameters &parameters) override
  {
    parameters.add("Title", title,
                   "The case's name in reports. By default they have that of the folder or file.");
    gauge_parameter.declare(parameters);
  }

  void prepare(const Context &run) override
  {
    context = &run;
    const double wavelengths = run.setting.basin.length / run.wave.scales().shortest_length;
    grid.emplace(run.setting, run.wave,
                 run.setting.dimension == 2 ? std::clamp(6 * wavelengths, 600., 1800.) : 3000);

    const double end_time = run.setting.end_time;
    short_interval = following_interval(run);
    const double needed = end_time / short_interval;
    has_stretches = needed > most_rows;
    interval = end_time / (has_stretches ? fewest_rows : std::max(needed, fewest_rows));
  }

  void start(const std::filesystem::path &directory, const Communicator &communicator) override
  {
    std::vector<std::string> columns;
    for (std::size_t i = 0; i < grid->x.size() * grid->y.size(); ++i)
      columns.push_back(fmt::format("S{}", i + 1));
    for (std::size_t line = 1; line <= context->setting.lines.size(); ++line)
      for (unsigned int i = 1; i <= 2 * (pieces_per_part + 1); ++i)
        for (const char axis : std::string_view(context->setting.dimension == 3 ? "xzy" : "xz"))
          columns.push_back(fmt::format("line{}_{}{}", line, axis, i));
    file.open(directory, "surface.csv", communicator, columns);
    if (!file.is_open())
      return;
    Json geometry = describe(*context, gauge_parameter.resolve(*context), *grid);
    geometry["title"] = title;
    write_atomically(directory / "geometry.json",
                     geometry.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n');
  }

  void observe(const Flow &flow) override
  {
    const double between = is_in_stretch(flow.time()) ? short_interval : interval;
    const auto count = [&](double time) { return std::floor(time / between + 1e-6); };
    if (last_row < 0 || count(flow.time()) > count(last_row))
      add_row(flow);
  }

  void finish(Summary & /*summary*/) override
  {
    if (context->model.time() > last_row)
      add_row(context->model);
    file.close();
  }

  void serialize(Archive &archive) override
  {
    file.serialize(archive);
    archive("last row", last_row);
  }

private:
  /// The first stretch begins the run, and the last ends it.
  bool is_in_stretch(double time) const
  {
    const double length = fewest_rows * short_interval;
    return has_stretches &&
           std::fmod(time, (context->setting.end_time - length) / (n_stretches - 1)) <= length;
  }

  void add_row(const Flow &flow)
  {
    last_row = flow.time();
    if (!file.is_open())
      return;
    const Setting &setting = context->setting;
    row.clear();
    for (const double y : grid->y)
      for (const double x : grid->x)
        row.push_back(flow.level({standing_place(x), y}).value_or(no_value));
    for (std::size_t index = 0; index < setting.lines.size(); ++index)
      for (const auto &[x, y, z] : line_points(setting, flow, index, 2 * (pieces_per_part + 1)))
      {
        const Line &line = setting.lines[index];
        row.insert(row.end(), {x - line.anchor.x, z});
        if (setting.dimension == 3)
          row.push_back(y - line.anchor.y);
      }
    file.add_row(last_row, row, 5);
  }

  /// A point on the face of a body that roams would go along with it.
  double standing_place(double x) const
  {
    for (const Body &body : context->setting.bodies)
      for (const Hull &hull : body.hulls)
        if ((x == hull.x.begin || x == hull.x.end) && roams(body))
          return x + std::copysign(1e-6 * context->setting.depth_scale, x - hull.x.middle());
    return x;
  }

  std::string title;
  GaugePositions gauge_parameter;
  const Context *context = nullptr;
  std::optional<SurfaceGrid> grid;
  double interval = 0;
  double short_interval = 0;
  bool has_stretches = false;
  double last_row = -1;
  std::vector<double> row;
  CsvFile file;
};
} // namespace

PONTOON_REGISTER(SurfaceHistory, "surface",
                 "Writes surface.csv and geometry.json, from which the report is drawn.");
} // namespace pontoon
