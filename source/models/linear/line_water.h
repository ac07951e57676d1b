#pragma once

#include "bodies/multibody/mooring.h"
#include "models/linear/excitation.h"

namespace pontoon::linear
{
/// The waves at the lines with mass, as they would be without the bodies. They are summed at some
/// of the nodes, where those are at the start. What then lies on the bed feels none.
class LineWater
{
public:
  LineWater(const Setting &setting, const Spectrum &spectrum, const Excitation &excitation,
            const Mooring &mooring);

  /// For a step that ends at this time.
  Water at(double time) const;

private:
  /// A node lies at a share of the way from a station to the next.
  struct Between
  {
    std::size_t node, station;
    double share;
  };
  std::vector<Between> nodes;
  std::vector<Vector3> stations;

  /// For points whose first is the node of this number.
  void add_stations(const std::vector<Vector3> &points, std::size_t first_node, double spacing);

  const Excitation &excitation;
  HarmonicSum sum;
};
} // namespace pontoon::linear
