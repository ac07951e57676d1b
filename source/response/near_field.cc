#include "response/near_field.h"

namespace pontoon::response
{
namespace
{
using potential::Mesh;

/// Gauss's three nodes and weights from 0 to 1.
constexpr std::array<std::array<double, 2>, 3> gauss{
    {{0.1127016653792583, 5. / 18}, {0.5, 8. / 18}, {0.8872983346207417, 5. / 18}}};

/// In distances from the hull: the width of a face's part that one such rule serves, and the step
/// of the flux's difference. The distance counts as at least the last share of a cell.
constexpr double widest_part = 3, flux_step = 0.1, least_distance = 0.1;

/// Of a cell: the step of the differences for the mean drift.
constexpr double drift_step = 0.05;
} // namespace

std::vector<std::size_t> NearField::cells_of(const Water &water, const Berth &berth)
{
  const Mesh &mesh = *water.space.value().mesh;
  const double standoff = water.standoff(berth);
  std::vector<std::size_t> cells;
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
  {
    // The water behind a mole is where the hulls' images are.
    const Box box = box_of(mesh, cell);
    if (berth.distance(in_plan(box.middle())) > standoff + box.size() ||
        (berth.quay && berth.quay->height_of(CellPoint(mesh, cell, {0.5, 0.5, 0.5}).place) > 0))
      continue;
    for (unsigned int local = 0; local < mesh.verticals_per_cell; ++local)
      if (berth.distance(in_plan(mesh.points[mesh.node(cell, local)])) < standoff)
      {
        cells.push_back(cell);
        break;
      }
  }
  return cells;
}

NearField::NearField(const LinearSystem &system, const PartialWalls &walls, const Berth &berth)
    : system(system), berth(berth), cells(cells_of(system.water, berth)),
      finder(system.mesh, cells), is_inside(system.size()), rows(system.size(), -1), columns(rows)
{
  const Mesh &mesh = system.mesh;
  for (const std::size_t cell : cells)
    for (unsigned int local = 0; local < mesh.nodes_per_cell; ++local)
      system.expand(cell, local, [&](int unknown, double) { is_inside[unknown] = true; });

  add_links();
  for (const Mesh::Face &face : mesh.boundary_faces)
  {
    bool is_driven = false;
    for (const unsigned int local : mesh.nodes_on(face))
      system.expand(face.cell, local,
                    [&](int unknown, double) { is_driven = is_driven || is_inside[unknown]; });
    if (is_driven && face.name != boundary::surface)
      add_flux(face);
  }
  for (const PartialWalls::Node &node : walls.nodes)
    if (is_inside[node.unknown])
    {
      on_walls.push_back(node.unknown);
      row_of(node.unknown);
      probe_at(node.unknown);
    }
}

Eigen::Index NearField::row_of(Eigen::Index unknown)
{
  if (rows[unknown] < 0)
  {
    rows[unknown] = driven.size();
    driven.push_back(unknown);
  }
  return rows[unknown];
}

Eigen::Index NearField::probe_at(Eigen::Index unknown)
{
  if (columns[unknown] < 0)
  {
    columns[unknown] = probes.size();
    probes.push_back(berth.folded(system.points[unknown]));
  }
  return columns[unknown];
}

void NearField::add_links()
{
  for (Eigen::Index column = 0; column < system.size(); ++column)
    for (SparseMatrix::InnerIterator entry(system.stiffness, column); entry; ++entry)
      if (is_inside[column] != is_inside[entry.row()])
        for (const auto &[own, other] : {std::pair(column, entry.row()), {entry.row(), column}})
        {
          const Eigen::Index row = row_of(own);
          entries.emplace_back(row, probe_at(other),
                               is_inside[own] ? entry.value() : -entry.value());
        }
}

void NearField::add_flux(const Mesh::Face &face)
{
  const Mesh &mesh = system.mesh;
  double distance = HUGE_VAL;
  for (const unsigned int local : mesh.nodes_on(face))
    distance = std::min(distance, berth.clearance(mesh.points[mesh.node(face.cell, local)]));
  const double width =
      widest_part * std::max(distance / mesh.basis.degree * 3 / system.water.setting.refinement,
                             least_distance * berth.cell);

  Vector3 unit{0.5, 0.5, 0.5};
  unit[face.axis] = face.upper ? 1 : 0;
  const CellPoint middle(mesh, face.cell, unit);
  const unsigned int first = (face.axis + 1) % 3, second = (face.axis + 2) % 3;
  const int n = std::ceil(norm(middle.tangents[first]) / width),
            m = std::ceil(norm(middle.tangents[second]) / width);
  for (int part = 0; part < n * m; ++part)
    for (const auto &[a, one] : gauss)
      for (const auto &[b, other] : gauss)
      {
        const std::div_t indices = std::div(part, m);
        unit[first] = (indices.quot + a) / n;
        unit[second] = (indices.rem + b) / m;
        add_flux(face, {mesh, face.cell, unit}, one * other / (n * m));
      }
}

void NearField::add_flux(const Mesh::Face &face, const CellPoint &point, double weight)
{
  Vector3 area = cross(point.tangents[(face.axis + 1) % 3], point.tangents[(face.axis + 2) % 3]);
  area = ((dot(area, point.tangents[face.axis]) > 0) == face.upper ? weight : -weight) * area;
  const double step =
      std::min(flux_step * std::clamp(berth.clearance(point.place), least_distance * berth.cell,
                                      system.water.cell_at(berth) + least_distance * berth.cell),
               -point.place[2] / 2);
  const std::array ends{berth.folded(point.place + step * normalized(area)),
                        berth.folded(point.place - step * normalized(area))};

  // Nothing flows through the level sea's own bed and quay, and there is no water under a pile.
  const auto stands_there = [&](const Berth::Prism &prism)
  { return prism.stands_on_bed && prism.plan.distance(in_plan(point.place)) < step; };
  if (norm(ends[1] - ends[0]) < 1e-4 * step ||
      std::any_of(berth.prisms.begin(), berth.prisms.end(), stands_there))
    return;

  const Eigen::Index outer = probes.size();
  probes.insert(probes.end(), ends.begin(), ends.end());
  const double factor = norm(area) / (2 * step);
  point.interpolate(
      [&](unsigned int local, double shape)
      {
        system.expand(face.cell, local,
                      [&](int unknown, double share)
                      {
                        if (!is_inside[unknown])
                          return;
                        entries.emplace_back(row_of(unknown), outer, -factor * shape * share);
                        entries.emplace_back(row_of(unknown), outer + 1, factor * shape * share);
                      });
      });
}

SparseMatrix NearField::sources(const ComplexVector &change) const
{
  std::vector<Eigen::Triplet<Complex>> all = entries;
  for (std::size_t i = 0; i < on_walls.size() && change.size() > 0; ++i)
    all.emplace_back(rows[on_walls[i]], columns[on_walls[i]], -change[on_walls[i]]);
  SparseMatrix matrix(driven.size(), probes.size());
  matrix.setFromTriplets(all.begin(), all.end());
  return matrix;
}

panels::Fields NearField::fields(const ComplexMatrix &solutions) const
{
  const auto at =
      [this, by_unknown = ComplexMatrix(solutions.transpose())](const std::vector<Vector3> &places)
  {
    panels::Matrix<Complex> values(places.size(), by_unknown.rows());
    std::optional<CellPoint> point;
    for (std::size_t i = 0; i < places.size(); ++i)
    {
      Eigen::Map<ComplexVector> row(values[i], values.columns());
      const CellPoint own = finder(places[i], point);
      own.interpolate(
          [&](unsigned int local, double shape)
          {
            system.expand(own.cell, local,
                          [&](int unknown, double share)
                          { row += shape * share * by_unknown.col(unknown); });
          });
      point = own;
    }
    return values;
  };
  return {std::size_t(solutions.cols()), at, drift_step * system.water.cell_at(berth)};
}

std::vector<std::pair<Position, double>> NearField::shares_at(Position point) const
{
  const potential::SurfaceSpace &surface = system.water.space.value().surface;
  std::vector<std::pair<Position, double>> shares;
  const auto place = surface.find(point);
  if (!place)
    return shares;
  const unsigned int *nodes = surface.nodes_of(place->cell);
  if (std::all_of(nodes, nodes + surface.nodes_per_cell,
                  [&](unsigned int node) { return is_inside[node]; }))
    return {{point, 1}};
  surface.interpolate(*place,
                      [&](unsigned int node, double weight)
                      {
                        if (is_inside[node])
                          shares.emplace_back(surface.positions[node], weight);
                      });
  return shares;
}
} // namespace pontoon::response
