// The bed's shape, the basin's plan, and its ends.

#include "support/jobs/scene.h"

namespace pontoon::testing
{
namespace
{
/// Makes the bed deeper by @p change over a @p run, from where the layout has got to.
void add_slope(Scene &scene, double change, double run)
{
  scene.bed_formula += fmt::format(" + {} * min(max((x - {}) / {}, 0), 1)", typed(change),
                                   typed(scene.length), typed(run));
  scene.corners.insert(scene.corners.end(), {scene.length, scene.length + run});
  scene.length += run;
}

void add_step(Scene &scene, double change)
{
  scene.bed_formula += fmt::format(" + if(x > {}, {}, 0)", typed(scene.length), typed(change));
  scene.corners.insert(scene.corners.end(), {scene.length - 0.002, scene.length + 0.002});
  scene.length += scene.depth * scene.dice.between("tread", 2.5, 5);
}

/// A bar, or in 3D a mound.
void add_shoal(Scene &scene)
{
  const double radius = scene.depth * scene.dice.between("shoal radius", 1, scene.is_3d ? 1.5 : 4);
  const std::string across =
      scene.is_3d ? fmt::format(" - ((y - {0}) / {0})^2", typed(radius)) : "";
  scene.bed_formula +=
      fmt::format(" - {} * exp(-((x - {}) / {})^2{})", typed(scene.depth - scene.least_depth),
                  typed(scene.length + 2 * radius), typed(radius), across);
  scene.length += 4 * radius;
}

/// A bay whose far right corner is cut off.
void draw_plan_file(Scene &scene, double free_length)
{
  const double x = scene.length, y = scene.width;
  const double along = free_length * scene.dice.evenly("corner length", 0.3, 0.8);
  const double across = y * scene.dice.evenly("corner width", 0.15, 0.5);
  std::string table = "x, y";
  for (const Position corner : {Position{0, 0}, {x, 0}, {x, y - across}, {x - along, y}, {0, y}})
    table += '\n' + typed({corner.x, corner.y});
  if (scene.dice.has("island", 0.3))
  {
    // In the near half of the water behind the bodies.
    const Position centre{x - free_length / 2, y / 4};
    const double radius = std::min(free_length, y) / 8;
    table += '\n' + typed({0, 0});
    for (const Position corner : {Position{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 0}})
      table += '\n' + typed({centre.x + radius * corner.x, centre.y + radius * corner.y});
  }
  scene.set_file("Basin/Plan file", ".csv", table);
}

/// The places that cut a span into cells of at most this size, and include the given ones.
std::vector<double> grid_lines(const std::set<double> &given, double size)
{
  std::vector<double> lines{*given.begin()};
  for (const double end : given)
  {
    const double begin = lines.back();
    const int count = static_cast<int>(std::ceil((end - begin) / size));
    for (int i = 1; i <= count; ++i)
      lines.push_back(i == count ? end : begin + (end - begin) * i / count);
  }
  return lines;
}

/// Rectangles with edges along the bodies, in the UCD format.
void draw_mesh_file(Scene &scene)
{
  std::set<double> along{0, scene.length}, across{0, scene.width};
  for (const DrawnBody &body : scene.bodies)
  {
    along.insert({body.x.begin, body.x.end});
    across.insert({body.y.begin, body.y.end});
  }
  const double size = scene.wavelength / 2;
  const std::vector<double> xs = grid_lines(along, size), ys = grid_lines(across, size);
  const std::size_t nx = xs.size(), ny = ys.size();
  std::string mesh = fmt::format("{} {} 0 0 0\n", nx * ny, (nx - 1) * (ny - 1));
  for (std::size_t node = 0; node < nx * ny; ++node)
    mesh += fmt::format("{} {} {} 0\n", node + 1, typed(xs[node % nx]), typed(ys[node / nx]));
  for (std::size_t cell = 0; cell < (nx - 1) * (ny - 1); ++cell)
  {
    const std::size_t first = cell + cell / (nx - 1) + 1;
    mesh += fmt::format("{} 0 quad {} {} {} {}\n", cell + 1, first, first + 1, first + nx + 1,
                        first + nx);
  }
  scene.set_file("Basin/Mesh file", ".ucd", mesh);
}

void draw_plan(Scene &scene, double gap)
{
  scene.has_open_sides =
      !scene.is_barred() && scene.dice.has("open sides", scene.waves_enter ? 0.35 : 0.1);
  if (scene.has_open_sides)
    scene.set("Basin/Sides", "open");

  if (!scene.any_body(&DrawnBody::is_shaped) && scene.dice.has("basin mesh", 0.15))
    draw_mesh_file(scene);
  else if (scene.dice.has("basin plan", 0.25))
    draw_plan_file(scene, gap);
  else
  {
    scene.set("Basin/Length", scene.length);
    scene.set("Basin/Width", scene.width);
  }
}
} // namespace

void draw_site(Scene &scene)
{
  const Dice &dice = scene.dice;
  scene.bed = dice.choose("bed", {"level", "level", "level", "level", "shelf", "shelf", "shoal",
                                  "step", "sill", "trench"});
  scene.site_depth = scene.least_depth = scene.depth = dice.between("depth", 4, 30);
  const double ratio = dice.between("depth ratio", 1.3, scene.is_3d ? 1.6 : 2.5);
  if (scene.bed == "shelf" || scene.bed == "step")
    scene.depth *= ratio;
  else if (scene.bed == "shoal" || scene.bed == "sill")
    scene.least_depth /= ratio;
}

void draw_bed(Scene &scene)
{
  const Dice &dice = scene.dice;
  scene.bed_formula = typed(scene.depth);

  // To save room in 3D, the bed begins to change under the wave's front.
  scene.length = (scene.is_3d ? 1.1 : 2) * scene.reach;
  const double rise = scene.depth - scene.least_depth;
  if (scene.bed == "shelf")
    add_slope(scene, -rise, rise * dice.between("slope", 4, scene.is_3d ? 6 : 25));
  else if (scene.bed == "shoal")
    add_shoal(scene);
  else if (scene.bed == "step")
    add_step(scene, -rise);
  else if (scene.bed != "level")
  {
    const double change =
        scene.bed == "sill" ? -rise : scene.depth * dice.between("trench depth", 0.3, 1);
    add_step(scene, change);
    add_step(scene, -change);
  }
  scene.length = std::max(scene.length, 2 * scene.reach) +
                 scene.site_depth * dice.between("approach", 0.3, scene.is_3d ? 1 : 6);
  if (scene.is_3d)
    scene.width = scene.site_depth * dice.between("width", 4, 7);
}

void draw_basin(Scene &scene)
{
  const Dice &dice = scene.dice;
  const bool may_drift = scene.any_body(&DrawnBody::may_turn);
  const double gap = scene.site_depth * (dice.between("gap", 0.7, scene.is_3d ? 3 : 12) +
                                         (may_drift ? 2 : 0) + (scene.bodies.empty() ? 4 : 0));
  scene.length += gap;

  scene.set("Basin/Left end",
            scene.waves_enter ? "open" : dice.choose("Basin/Left end", {"wall", "wall", "open"}));
  scene.has_beach = !scene.is_pot() && dice.has("beach", 0.3);
  if (scene.has_beach)
    add_slope(scene, -2.5 * scene.site_depth,
              2.5 * scene.site_depth * dice.between("beach slope", 5, 25));
  else
    scene.choose("Basin/Right end", {"wall", "open", scene.waves_enter ? "open" : "wall"});

  if (scene.is_3d)
    draw_plan(scene, gap);
  else if (!scene.bodies.empty() && dice.has("given gap", 0.3))
    scene.set("Basin/Gap", scene.length - scene.bodies.back().x.end);
  else
    scene.set("Basin/Length", scene.length);
}
} // namespace pontoon::testing
