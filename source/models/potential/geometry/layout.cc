// Where a layout's points are, and how they move. layout_design.cc makes its choices.

#include "models/potential/geometry/layout.h"

namespace pontoon::potential
{
double Layout::at(const Field &field, unsigned int column, Position unit) const
{
  const auto [a, b, c, d] = plan->cells[column];
  const auto mix = [](double from, double to, double share) { return from + share * (to - from); };
  return mix(mix(field[a], field[b], unit.x), mix(field[c], field[d], unit.x), unit.y);
}

Layout::Vertical Layout::vertical(unsigned int column, unsigned int tread, Position unit) const
{
  Vertical line{plan->point(column, unit), {}, 0, 0, 0, 0, 0};
  for (unsigned int corner = 0; corner < 4 && !treads.steps.empty(); ++corner)
  {
    const double share =
        (corner % 2 == 1 ? unit.x : 1 - unit.x) * (corner >= 2 ? unit.y : 1 - unit.y);
    const BedSteps::Weights own =
        treads.weights(tread, plan->vertices[plan->cells[column][corner]].x);
    line.weights = {line.weights[0] + share * own[0], line.weights[1] + share * own[1]};
  }
  line.depth = treads.depth(tread, line.position, line.weights);
  const double cover = line.depth * treads.cover_share(tread, line.weights);

  double loose = 1;
  for (std::size_t b = 0; b < hulls.size(); ++b)
    if (const double weight = at(influences[b].attachment, column, unit); weight > 0)
    {
      loose -= weight;
      line.keel +=
          weight * hulls[b].draft(line.position) * at(influences[b].deepening, column, unit);
    }
  line.looseness = loose = loose < 1e-12 ? 0 : loose;
  line.keel += loose * open_share * cover;
  line.keel_share = line.keel / cover;

  // With the square, the surface does not shear the cells at a corner. Their error would otherwise
  // depend on the level at the face, and act on it as a force. A body's share in the plane's rise
  // is 1 less the same square, so that the layers keep their height if both sink together.
  line.keel_per_level = loose * loose * (1 - line.keel_share);
  return line;
}

Layout::Node Layout::node(const Cell &cell, const Vector3 &unit) const
{
  Node node{vertical(cell.column, cell.tread, {unit[0], unit[1]}), 0, 0, 0, 0, 0};
  const Vertical &line = node.vertical;
  for (const auto &[index, share] :
       {std::pair(cell.planes[0], unit[2]), {cell.planes[1], 1 - unit[2]}})
    if (index < keel_plane)
    {
      const double down = upper.edge(index);
      node.z -= share * down * line.keel;
      node.per_level += share * (1 - down + down * line.keel_per_level);
      node.per_keel += share * down;
      node.down += share * down;
    }
    else
    {
      const BedSteps::Plane plane =
          treads.plane(cell.tread, index - keel_plane, line.weights, line.keel_share);
      node.z -= share * (line.keel + plane.down * (line.depth - line.keel));
      node.shift += share * plane.shift;
      node.per_level += share * plane.mobility * line.keel_per_level;
      node.per_keel += share * plane.mobility;
      node.down += share;
    }
  return node;
}

template <typename Visit>
void Layout::for_each_shear(unsigned int column, Position unit, const Visit &visit) const
{
  for (std::size_t b = 0; b < hulls.size(); ++b)
    for (const unsigned int s : {0, 1})
    {
      const Field &shear = influences[b].shears[s];
      const double share = shear.empty() ? 0 : at(shear, column, unit);
      if (share > 0 && !hulls[b].loft)
        visit(b, s, share);
      else if (share > 0)
        for (const auto &[rib, weight] : hulls[b].loft->beside(plan->point(column, unit)))
          visit(b, rib, share * weight);
    }
}

Vector3 Layout::chart(std::size_t block, const Vector3 &unit) const
{
  const Node here = node(cells[block], unit);
  Position place = here.vertical.position + Position{here.shift, 0};
  for_each_shear(cells[block].column, {unit[0], unit[1]},
                 [&](std::size_t b, unsigned int s, double share) {
                   place =
                       place + share * hulls[b].offset(s, here.down * hulls[b].side(s).anchor().y);
                 });
  return {place.x, place.y, here.z};
}

Following Layout::follow(std::size_t block, const Vector3 &unit) const
{
  const Node here = node(cells[block], unit);
  const unsigned int column = cells[block].column;
  Following following{here.vertical.position, here.per_level, {}, {}};
  for (std::size_t b = 0; b < hulls.size(); ++b)
    if (const double share = here.per_keel *
                             at(influences[b].attachment, column, {unit[0], unit[1]}) *
                             (1 + here.vertical.looseness);
        share > 0)
      following.heaves.push_back({b, share});
  for_each_shear(column, {unit[0], unit[1]},
                 [&](std::size_t b, unsigned int s, double share)
                 {
                   following.foot = following.foot + share * hulls[b].offset(s, 0);
                   if (here.down < 1 - 1e-12)
                     following.slides.push_back(
                         {b, s, share, here.down * hulls[b].side(s).anchor().y, 1 - here.down});
                 });
  return following;
}

unsigned int Layout::levels(std::size_t block, const Vector3 &unit) const
{
  const Cell &cell = cells[block];
  unsigned int most = 0;
  if (unit[2] != 0 && unit[2] != 1)
    return most;

  // Even the smallest cells are far larger than this.
  const Position point = plan->point(cell.column, {unit[0], unit[1]});
  const double width = norm(plan->point(cell.column, {1, 1}) - plan->point(cell.column, {0, 0}));
  for (const Crease &crease : creases)
    if (crease.levels > most && crease.plane == cell.planes[unit[2] == 1 ? 0 : 1] &&
        crease.line.distance_to(point) < std::ldexp(0.01 * width, -static_cast<int>(crease.levels)))
      most = crease.levels;
  return most;
}
} // namespace pontoon::potential
