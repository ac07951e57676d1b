#include "bodies/forces/line_mesh.h"

#include "base/constants.h"
#include "shapes/polygon.h"

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
/// Over the height of a line that lies on the bed. Further from the fairlead the elements grow with
/// the distance, so whatever length hangs has at least as many.
constexpr double elements_per_height = 16;
constexpr double fewest_elements = 30;

/// A line bends sharply at the bed if its fairlead is less than this share of its height beyond
/// where it would hang straight down. It then has more elements, by up to the second factor.
constexpr double sharp_offset = 0.55;
constexpr double most_sharpening = 1.75;

/// One that does not lie there, or has attachments, has even elements.
constexpr double even_elements = 50;

/// A line that is clear of the bed swings as a whole, and is damped in this share of a pendulum's
/// time. Waves that move a body are not much shorter than it, or than this share of the height.
constexpr double clear_share = 0.6;
constexpr double shortest_wave = 1. / 6;

/// Of a buoy or a clump, which is taken as a ball.
constexpr double ball_drag = 0.8;
constexpr double ball_added_mass = 0.5;

/// The count of elements from the fairlead to a distance from it, and the inverse of that.
struct Grading
{
  double height, density;

  double count(double way) const
  {
    return density * (way < height ? way / height : 1 + std::log(way / height));
  }
  double way(double count) const
  {
    return height * (count < density ? count / density : std::exp(count / density - 1));
  }
};

bool reaches_bed(const Setting &setting, const Line &line, double height)
{
  return !line.anchor_body && line.anchor_height + setting.depth(line.anchor) < height / 4;
}

double time_scale_of(const Setting &setting, const Line &line, double height)
{
  const Body &body = setting.bodies[line.body];
  const double wave = std::max({body.x.length(), body.y.length(), shortest_wave * height});
  return std::min(std::sqrt(wave),
                  (reaches_bed(setting, line, height) ? 1 : clear_share) * std::sqrt(height)) /
         std::sqrt(setting.gravity);
}

Grading grading_of(const Setting &setting, const Line &line, double height, double fineness)
{
  const bool lies = line.attachments.empty() && reaches_bed(setting, line, height);
  Grading grading{lies ? height : line.length, elements_per_height};
  const double fewest = lies ? fewest_elements : even_elements;
  const double offset = (norm(line.fairlead - line.anchor) - line.length) / height + 1;
  if (lies)
    grading.density *=
        std::max(sharp_offset / std::max(offset, sharp_offset / most_sharpening), 1.);
  grading.density *= fineness * std::max(1., fewest / grading.count(line.length));
  return grading;
}

void add_half(const Setting &setting, const Line::Segment &make, double half, LineMesh::Node &node)
{
  const double displaced = half * displaced_mass(setting, make.mass, make.weight);
  const double face = half * setting.density * make.diameter / 2;
  node.weight += half * make.weight;
  node.mass += half * make.mass;
  node.displaced_mass += displaced;
  node.added_mass[0] += make.added_mass_coefficient * displaced;
  node.drag[0] += make.drag_coefficient * face;
  node.drag[1] += make.axial_drag_coefficient * face;
  node.thickness = std::max({node.thickness, make.diameter, half / 10});
}

void attach(const Setting &setting, const Line::Attachment &attachment, LineMesh::Node &node)
{
  const double displaced = displaced_mass(setting, attachment.mass, attachment.weight);
  const double diameter = std::cbrt(6 / pi * displaced / setting.density);
  node.weight += attachment.weight;
  node.mass += attachment.mass;
  node.displaced_mass += displaced;
  node.thickness = std::max(node.thickness, diameter);
  for (const std::size_t way : {0, 1})
  {
    node.added_mass[way] += ball_added_mass * displaced;
    node.drag[way] += ball_drag * setting.density * pi / 8 * diameter * diameter;
  }
}
} // namespace

LineMesh::LineMesh(const Setting &setting, const Line &line, double fineness)
    : nodes(1), height(std::clamp(line.drop, line.length / 30, line.length)),
      time_scale(time_scale_of(setting, line, height))
{
  const Grading grading = grading_of(setting, line, height, fineness);
  const auto count_at = [&](double distance)
  { return grading.count(std::max(line.length - distance, 0.)); };
  const double close = 1e-3 * height;
  double end = 0;
  for (const Line::Segment &make : line.segments)
    for (end += make.length; nodes.back().distance < end;)
    {
      const double from = nodes.back().distance;
      double to = end;
      for (const Line::Attachment &attachment : line.attachments)
        if (from + close < attachment.distance && attachment.distance < end - close)
          to = std::min(to, attachment.distance);
      const int n = std::max(2, static_cast<int>(std::ceil(count_at(from) - count_at(to) - 0.01)));
      for (int i = 1; i <= n; ++i)
      {
        const double count = count_at(from) + (count_at(to) - count_at(from)) * i / n;
        nodes.push_back({i == n ? to : line.length - grading.way(count)});
        const double own = length(stiffnesses.size());
        stiffnesses.push_back(make.stiffness / own);
        add_half(setting, make, own / 2, nodes.end()[-2]);
        add_half(setting, make, own / 2, nodes.back());
      }
    }

  for (const Line::Attachment &attachment : line.attachments)
    attach(setting, attachment,
           *std::min_element(nodes.begin(), nodes.end(),
                             [&](const Node &a, const Node &b)
                             {
                               return std::abs(a.distance - attachment.distance) <
                                      std::abs(b.distance - attachment.distance);
                             }));

  double load = 0;
  for (const Node &node : nodes)
    load += std::max(std::abs(node.weight), node.mass * setting.gravity / 10);
  least_tension = load * height / line.length;
}
} // namespace pontoon
