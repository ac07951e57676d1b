#include "models/potential/mesh/default_motion.h"

#include "base/vectors.h"
#include "models/potential/geometry/deal_cells.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

namespace pontoon::potential
{
namespace
{
/// The slope at which the stretching water deepens away from a holding point.
constexpr double deepening = 0.5;

/// A side's shear dies out over this many times its flare.
constexpr double shear_reach = 4;

/// Whether each vertex of a face is at an end of one of its lines that runs straight up.
template <int dim, typename Face>
bool is_upright(const Face &face)
{
  const auto stands = [](const auto &line)
  {
    const Position foot = in_plan(to_vector(line->vertex(0)));
    return norm(in_plan(to_vector(line->vertex(1))) - foot) +
               norm(in_plan(to_vector(line->center(true))) - foot) <
           1e-6 * line->diameter();
  };
  if constexpr (dim == 2)
    return stands(face);
  else
    return (stands(face->line(0)) && stands(face->line(1))) ||
           (stands(face->line(2)) && stands(face->line(3)));
}
} // namespace

template <int dim>
DefaultMotion::DefaultMotion(const Setting &setting,
                             const dealii::Triangulation<dim> &triangulation)
    : setting(setting), hulls(hulls_of(setting)), cells(triangulation.n_raw_cells(0))
{
  std::map<unsigned int, unsigned int> numbers;
  for (const auto &cell : triangulation.cell_iterators_on_level(0))
  {
    for (const unsigned int v : cell->vertex_indices())
    {
      const auto [entry, is_new] = numbers.try_emplace(cell->vertex_index(v), vertices.size());
      if (is_new)
        vertices.emplace_back().point = to_vector(cell->vertex(v));
      cells[cell->index()][v] = entry->second;
    }
    for (const auto &face : cell->face_iterators())
      if (face->at_boundary() && face->user_index() != boundary::surface &&
          face->user_index() != boundary::seam)
      {
        std::vector<unsigned int> corners;
        for (const unsigned int v : face->vertex_indices())
          corners.push_back(numbers[face->vertex_index(v)]);
        add_face(face->user_index(), corners, is_upright<dim>(face));
      }
  }

  for (std::size_t b = 0; b < hulls.size(); ++b)
    shears.push_back({find_shear(b, 0), find_shear(b, 1)});
  find_stretching();
  for (std::size_t b = 0; b < hulls.size(); ++b)
    heaves.push_back(find_heave(b));
}

std::optional<unsigned int> DefaultMotion::side_under(unsigned int name,
                                                      const std::vector<unsigned int> &face) const
{
  for (unsigned int s = 0; s < 2 && name >= boundary::body(0); ++s)
  {
    const Side &side = hulls[name - boundary::body(0)].sides[s];
    const double tolerance = -1e-4 * side.anchor().y;
    const auto is_on_side = [&](unsigned int v)
    {
      const auto [x, y, z] = vertices[v].point;
      return z > side.anchor().y - tolerance && std::abs(x - side.x(z)) < tolerance;
    };
    if (hulls[name - boundary::body(0)].slides(s) &&
        std::all_of(face.begin(), face.end(), is_on_side))
      return s;
  }
  return {};
}

void DefaultMotion::add_face(unsigned int name, const std::vector<unsigned int> &face,
                             bool is_upright)
{
  const std::optional<unsigned int> side = side_under(name, face);
  for (const unsigned int v : face)
  {
    Vertex &vertex = vertices[v];
    vertex.solid = std::max(vertex.solid, name);
    vertex.side = side ? side : vertex.side;
    vertex.is_held = vertex.is_held || (!side && !is_upright);
    if (vertex.is_held && vertex.point[2] > -1e-7 * setting.depth_scale)
      throw InputError(
          "Geometry",
          fmt::format("A solid slopes where it meets the surface, at x = {:.6g}. A "
                      "waterline can slide only on an upright wall, or on a side of a "
                      "body's section: make it upright, or put a vertex lower on that side.",
                      vertex.point[0]));
  }
}

DefaultMotion::Field DefaultMotion::find_shear(std::size_t body, unsigned int side_index) const
{
  const Side &side = hulls[body].sides[side_index];
  if (!hulls[body].slides(side_index))
    return {};
  const auto out = [&](const Vector3 &point)
  { return (side_index == 0 ? -1 : 1) * (point[0] - side.x(std::min(point[2], 0.))); };

  double reach = std::max(shear_reach * side.flare(setting.depth_scale), -side.anchor().y);
  for (const Vertex &vertex : vertices)
    if (vertex.solid != boundary::unnamed && vertex.solid != boundary::body(body) &&
        vertex.point[2] > side.anchor().y && out(vertex.point) > 0 && setting.dimension == 2)
      reach = std::min(reach, out(vertex.point));

  Field shear;
  for (const Vertex &vertex : vertices)
  {
    const double along = out(vertex.point);
    const double away =
        std::abs(along) + Rectangle{{}, hulls[body].shape.y}.distance({0, vertex.point[1]});
    if (vertex.solid == boundary::unnamed)
      shear.push_back(std::max(1 - away / reach, 0.));
    else
      shear.push_back(vertex.solid == boundary::body(body) && vertex.side == side_index ? 1 : 0);
  }
  return shear;
}

void DefaultMotion::find_stretching()
{
  // Distances are those of a mesh whose sloped sides have been sheared upright.
  Polyline places;
  std::vector<std::size_t> holding;
  for (std::size_t v = 0; v < vertices.size(); ++v)
  {
    Position place = in_plan(vertices[v].point);
    for (std::size_t b = 0; b < hulls.size(); ++b)
      for (const unsigned int s : {0, 1})
        if (const Side &side = hulls[b].sides[s]; !shears[b][s].empty())
          place.x -= shears[b][s][v] * (side.x(vertices[v].point[2]) - side.anchor().x);
    places.push_back(place);
    if (vertices[v].is_held)
      holding.push_back(v);
  }

  for (std::size_t v = 0; v < vertices.size(); ++v)
  {
    double depth = HUGE_VAL;
    for (const std::size_t held : holding)
      depth = std::min(depth, deepening * norm(places[v] - places[held]) - vertices[held].point[2]);
    per_level.push_back(std::max(1 + vertices[v].point[2] / depth, 0.));
  }
}

DefaultMotion::Field DefaultMotion::find_heave(std::size_t body) const
{
  Field shares;
  for (std::size_t v = 0; v < vertices.size(); ++v)
  {
    double own = HUGE_VAL, other = HUGE_VAL;
    for (const Vertex &solid : vertices)
      if (solid.solid == boundary::body(body))
        own = std::min(own, norm(vertices[v].point - solid.point));
      else if (solid.is_held)
        other = std::min(other, norm(vertices[v].point - solid.point));
    shares.push_back((1 - per_level[v]) *
                     std::max(1 - own / std::min(own + other, setting.depth_scale), 0.));
  }
  return shares;
}

Following DefaultMotion::operator()(std::size_t coarse_cell, const Vector3 &unit,
                                    const Vector3 &point) const
{
  const auto at = [&](const Field &field)
  {
    double sum = 0;
    for (unsigned int v = 0; v < 1U << setting.dimension && !field.empty(); ++v)
    {
      const auto weight = [&](unsigned int bit, double place)
      { return (v >> bit & 1U) != 0 ? place : 1 - place; };
      sum += field[cells[coarse_cell][v]] * weight(0, unit[0]) *
             weight(setting.dimension - 1, unit[2]) *
             (setting.dimension == 3 ? weight(1, unit[1]) : 1);
    }
    return sum;
  };

  Following following{in_plan(point), at(per_level), {}, {}};
  for (std::size_t b = 0; b < hulls.size(); ++b)
  {
    if (const double share = at(heaves[b]); share > 0)
      following.heaves.push_back({b, share});
    for (const unsigned int s : {0, 1})
      if (const double share = at(shears[b][s]); share > 0 && following.per_level > 0)
      {
        const Side &side = hulls[b].sides[s];
        const double height = std::clamp(point[2], side.anchor().y, 0.);
        following.foot.x += share * (side.x(0) - side.x(height));
        following.slides.push_back({b, s, share, height, following.per_level});
      }
  }
  return following;
}

template DefaultMotion::DefaultMotion(const Setting &, const dealii::Triangulation<2> &);
template DefaultMotion::DefaultMotion(const Setting &, const dealii::Triangulation<3> &);
} // namespace pontoon::potential
