#include "models/potential/mesh/plates.h"

namespace pontoon::potential
{
Plates::Plates(const Setting &setting, const Setting &at_start,
               const std::vector<MeshedHull> &hulls, const MeshSizes &sizes)
    : GeneralizedCoordinates(setting, at_start), hulls(hulls)
{
  for (const MeshedHull &hull : hulls)
  {
    const Body &body = hull.body;

    const Hull &shape = hull.shape;
    Grid grid{body.may_run_dry && !shape.stands_on_bed &&
                  (hull.is_regular || shape.section.empty()),
              owners.size(),
              Axis({hull.keel_x().begin, hull.keel_x().end}),
              {},
              1};

    // The plates grow away from the rim as the cells under them do.
    const double least = sizes.size_at_face(
        setting.depth({at_start.bodies[hull.owner].hulls[hull.part].x.middle(), shape.y.middle()}));
    const auto divide = [&](Interval side) -> Axis
    {
      return {{side.begin, side.end},
              [&](double at)
              { return least + sizes.growth() * std::min(at - side.begin, side.end - at); },
              1};
    };
    if (grid.may_part)
      grid.x = divide(hull.keel_x());
    if (grid.may_part && setting.dimension == 3)
    {
      const Interval y = bounds(hull.footprint()).y;
      grid.y = setting.spans_basin(shape) ? Axis({y.begin, y.end}) : divide(y);
      grid.n_rows = grid.y.n_cells() + 1;
    }
    grids.push_back(std::move(grid));
    owners.resize(last(grids.size() - 1), grids.size() - 1);
  }
}

Plates::Place Plates::locate(const Axis &axis, double coordinate)
{
  const unsigned int cell = std::min(axis.cell_at(coordinate), axis.n_cells() - 1);
  return {cell, std::clamp((coordinate - axis.edge(cell)) / axis.cell(cell).length(), 0., 1.)};
}

Vector3 Plates::peak(std::size_t plate) const
{
  const Grid &grid = grids[owners[plate]];
  const Position place{grid.x.edge((plate - grid.first) / grid.n_rows),
                       grid.n_rows > 1 ? grid.y.edge((plate - grid.first) % grid.n_rows) : 0};
  return {place.x, place.y, -hulls[owners[plate]].draft(place)};
}

Position Plates::upright(std::size_t body, Position place, const Following &following) const
{
  for (const Following::Slide &slide : following.slides)
    if (slide.body == body)
      place = place - slide.share * hulls[body].offset(slide.side, slide.height);
  return place;
}
} // namespace pontoon::potential
