#pragma once

#include "response/linear_system.h"
#include "waves/entering/plane_wave.h"

namespace pontoon::response
{
/// Lets waves in, and measures those that leave.
///
/// In the basin the unknown is the whole potential, and in the layers it is what that has beyond
/// the incident wave. So the sources lie where K links the two, and are the links times that wave.
/// Between walls only the layer from which the wave comes counts as outside.
class OpenEdges
{
public:
  /// Throws an InputError that names @p key if waves of a heading cannot come in.
  OpenEdges(const LinearSystem &system, const std::vector<double> &headings,
            const std::string &key);

  /// Adds a column for each heading, from @p first on. Each wave has the amplitude 1 where it comes
  /// in, and would have its crest at @p origin at time zero.
  void add_sources(double frequency, Position origin, Eigen::Index first,
                   std::vector<Eigen::Triplet<Complex>> &sources) const;

  /// Between walls: the amplitude of the plane wave that leaves by the left and by the right end,
  /// for each column of @p solutions, of which the last are the headings'. It is NaN at a wall.
  ComplexMatrix leaving(double frequency, Position origin, const ComplexMatrix &solutions) const;

private:
  struct Link
  {
    /// Places in `unknowns`.
    unsigned int inner, outer;
    Complex stiffness;

    /// The end that it lies at, -1 or 1, or else 0.
    int end;
  };

  /// The potential at `unknowns`.
  ComplexVector potential_of(const PlaneWave &wave, double frequency, Position origin) const;

  bool lets_in(const Link &link, std::size_t heading) const;

  const LinearSystem &system;
  const Setting &setting;
  std::vector<double> headings;
  std::vector<PlaneWave::Approach> approaches;
  std::vector<Link> links;
  std::vector<Eigen::Index> unknowns;
  std::vector<double> depths;
};
} // namespace pontoon::response
