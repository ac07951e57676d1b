#include "models/potential/mesh/slides.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

namespace pontoon::potential
{
unsigned int Slides::waterline_node(std::size_t index, unsigned int side, double y)
{
  const Body &body = hulls.at(index).body;
  const Rectangle line{{hulls[index].sides.at(side).x(0), hulls[index].sides[side].x(0)}, body.y};
  std::map<double, unsigned int> &nodes = waterlines[{index, side}];
  if (nodes.empty())
    for (unsigned int node = 0; node < surface.size(); ++node)
      if (line.distance(surface.positions[node]) < 1e-7 * body.x.length())
        nodes[surface.positions[node].y] = node;
  if (nodes.empty())
    throw InputError("Geometry",
                     fmt::format("The mesh has no node on the waterline of {} at x = {:.8g}.",
                                 body.name, line.x.begin));

  const auto next = nodes.lower_bound(y);
  if (next == nodes.begin() ||
      (next != nodes.end() && next->first - y < y - std::prev(next)->first))
    return next->second;
  return std::prev(next)->second;
}

void Slides::add(std::size_t place, const Following::Slide &slide, double y)
{
  const unsigned int node = waterline_node(slide.body, slide.side, y);
  const Side &side = hulls[slide.body].sides[slide.side];
  if (side.is_upright())
    return;

  // Points on one plane of the mesh share a guide, whatever the round-off.
  const auto rounded = [](double value) { return std::round(1e12 * value); };
  const auto [entry, is_new] = numbers.try_emplace(
      {node, rounded(slide.height / side.anchor().y), rounded(slide.per_level)}, guides.size());
  if (is_new)
    guides.push_back(
        {&side,
         node,
         static_cast<unsigned int>(surface.size() + slide.body),
         static_cast<unsigned int>(surface.size() + plates.at_side(slide.body, slide.side)),
         slide.per_level,
         {side.track(slide.height).x, slide.height}});
  shares.add(place, entry->second, slide.share);
  shifts.resize(guides.size());
}

void Slides::update(const double *shape)
{
  for (std::size_t i = 0; i < guides.size(); ++i)
  {
    Guide &guide = guides[i];
    guide.height = guide.rest.y + guide.per_level * (shape[guide.level] - guide.rise(shape));
    const Side::Track track = guide.side->track(guide.height);
    shifts[i] = track.x - guide.rest.x;
    guide.slope = track.slope;
  }
}

void Slides::add_leans(double *values) const
{
  work.clear();
  for (const Guide &guide : guides)
  {
    // A line of the mesh that is lower on the side takes less of the surface's slope.
    const double anchor = guide.side->anchor().y;
    double lean = 0;
    for (const double share : {0.25, 0.5, 0.75, 1.})
      if (const double own =
              share * guide.side->track(anchor + share * (guide.height - anchor)).slope;
          std::abs(own) > std::abs(lean))
        lean = own;
    work.push_back(lean);
  }
  shares.apply(work.data(), values);
}

void Slides::add_velocities(const double *shape_rates, double *values) const
{
  work.clear();
  for (const Guide &guide : guides)
    work.push_back(guide.slope * guide.per_level *
                   (shape_rates[guide.level] - guide.rise(shape_rates)));
  shares.apply(work.data(), values);
}

void Slides::add_shape_forces(const double *forces, double *result) const
{
  work.assign(guides.size(), 0.);
  shares.apply_transposed(forces, work.data());
  for (std::size_t i = 0; i < guides.size(); ++i)
  {
    const double force = work[i] * guides[i].slope * guides[i].per_level;
    result[guides[i].level] += force;
    guides[i].push(-force, result);
  }
}
} // namespace pontoon::potential
