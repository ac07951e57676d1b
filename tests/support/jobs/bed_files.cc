// The bed as a formula, a table, or a survey.

#include "base/constants.h"
#include "shapes/polygon.h"
#include "support/jobs/scene.h"

#include <pontoon/base/profile.h>

namespace pontoon::testing
{
namespace
{
Profile bed_of(const Scene &scene)
{
  return Profile::formula(scene.bed_formula, {"x", "y"}, "Basin/Depth");
}

/// Depths, or elevations over a chart's datum in columns with names of their own.
void write_table(Scene &scene)
{
  std::set<double> places;
  constexpr int n_steps = 60;
  for (int step = 0; step <= n_steps; ++step)
    if (scene.bed == "shoal" || step % n_steps == 0)
      places.insert(std::stod(typed(scene.length * step / n_steps)));
  for (const double x : scene.corners)
    places.insert(std::stod(typed(x)));

  const Profile depth = bed_of(scene);
  const bool is_chart = scene.dice.has("chart datum", 0.5);
  const double tide = scene.dice.between("tide level", 0.3, 3);
  std::string table = is_chart ? "seabed, chainage" : "x, depth";
  for (const double x : places)
    table += '\n' + (is_chart ? typed({tide - depth(x), x}) : typed({x, depth(x)}));
  scene.set_file("Basin/Depth file", ".csv", table);
  if (!is_chart)
    return;
  scene.set("Basin/Position column", "chainage");
  scene.set("Basin/Depth column", "seabed");
  scene.set("Basin/Depth direction", "up");
  scene.set("Basin/Still level", tide);
}

/// A square of the map round the basin, which lies askew in it.
struct Map
{
  explicit Map(const Scene &scene)
      : degrees(std::round(scene.dice.evenly("survey heading", -180, 180))),
        frame{{412000, 6080000}, unit_vector(degrees * pi / 180)}, depth(bed_of(scene)),
        spacing(1.2 * std::hypot(scene.length, scene.width) / (size - 1)),
        corner(frame.to_global({scene.length / 2, scene.width / 2}) -
               (size - 1) * spacing / 2 * Position{1, 1})
  {
  }

  Position place(double column, double row) const
  {
    return corner + spacing * Position{column, row};
  }

  double depth_at(Position place) const
  {
    const Position local = frame.to_local(place);
    return depth(local.x, local.y);
  }

  static constexpr int size = 50;
  double degrees;
  Frame frame;
  Profile depth;
  double spacing;
  Position corner;
};

/// ESRI's ASCII grid, perhaps in feet, and with a code for no data that it does not declare.
void write_grid(Scene &scene, const Map &map)
{
  const bool is_in_feet = scene.dice.has("feet", 0.3), has_hole = scene.dice.has("hole", 0.3);
  std::string grid =
      fmt::format("ncols {0}\nnrows {0}\nxllcenter {1:.3f}\nyllcenter {2:.3f}\ncellsize {3}\n",
                  Map::size, map.corner.x, map.corner.y, typed(map.spacing));
  for (int row = Map::size - 1; row >= 0; --row)
    for (int column = 0; column < Map::size; ++column)
    {
      const bool is_missing = has_hole && row == Map::size / 2 && column == Map::size / 2;
      grid += fmt::format(
          "{:.3f}{}",
          is_missing ? -777 : map.depth_at(map.place(column, row)) / (is_in_feet ? 0.3048 : 1),
          column + 1 < Map::size ? ' ' : '\n');
    }
  scene.set_file("Basin/Depth file", ".asc", grid);
  if (is_in_feet)
    scene.set("Basin/Depth unit", "ft");
  if (has_hole)
    scene.set("Basin/No data", -777);
}

/// Along a boat's wavy tracks.
void write_soundings(Scene &scene, const Map &map)
{
  std::string table = "x, y, depth";
  for (int row = 0; row < Map::size; ++row)
    for (int column = 0; column < Map::size; ++column)
    {
      const Position at =
          map.place(column + 0.3 * std::sin(row), row + 0.3 * std::sin(0.4 * column));
      table += fmt::format("\n{:.2f}, {:.2f}, {:.3f}", at.x, at.y, map.depth_at(at));
    }
  scene.set_file("Basin/Depth file", ".xyz", table);
}

void write_survey(Scene &scene)
{
  const Map map(scene);
  scene.dice.has("soundings", 0.4) ? write_soundings(scene, map) : write_grid(scene, map);
  scene.set("Basin/Depth direction", "down");
  scene.set("Basin/Survey origin",
            fmt::format("{:.0f}, {:.0f}", map.frame.origin.x, map.frame.origin.y));
  scene.set("Basin/Survey heading", map.degrees);
  scene.sometimes(0.4, "Basin/Survey system", {"EPSG:32632"});
  if (scene.is_3d && scene.job.value("Basin/Left end") == "open")
    scene.sometimes(0.5, "Basin/Apron", 0.1 * scene.length, 0.2 * scene.length);
}
} // namespace

void write_bed(Scene &scene)
{
  const bool is_smooth = scene.bed == "shelf" || scene.bed == "shoal";
  if (is_smooth && scene.dice.has("survey", 0.35))
    write_survey(scene);
  else if (scene.bed != "level" && scene.dice.has("bed table", 0.35))
    write_table(scene);
  else
    scene.set("Basin/Depth", scene.bed_formula);
}
} // namespace pontoon::testing
