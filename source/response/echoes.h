#pragma once

#include "response/berthed_hulls.h"
#include "response/site_mesh.h"

namespace pontoon::response
{
/// The exchange between hulls and their site at one frequency.
///
/// The hulls' layers drive the site by sources s, and the site's solution comes in on the hulls,
/// which answer with further sources. So s = s0 + T s, where s0 is due to a port or to a wave, and
/// each product with T takes one solution of the site. The sources are sought in a basis that all
/// cases and all sets of panels share, and that grows by the residuals until they are small.
class Echoes
{
public:
  struct Question
  {
    double frequency;

    /// Those of the mesh's edges, or none; and where their phases count from.
    std::size_t n_waves;
    Position origin;

    /// See PartialWalls::change().
    ComplexVector walls;
    bool has_drift;
  };

  /// The @p factors are those of the frequency.
  Echoes(const SiteMesh &mesh, SparseFactors &factors, const std::deque<BerthedHulls> &hulls,
         Question question);

  /// On panels of this refinement.
  Hydrodynamics::AtFrequency solve(double refinement, const std::vector<Position> &points);

private:
  class Panels;

  /// The sources of each port alone, and then those of each of the site's @p solutions.
  ComplexMatrix sources_of(std::deque<Panels> &panels, const ComplexMatrix &solutions) const;

  /// The site's solution for each case.
  ComplexMatrix converge(std::deque<Panels> &panels);

  /// Adds what the @p residuals have beyond the tolerance to the basis, and returns its solutions.
  ComplexMatrix extend(const ComplexMatrix &residuals);

  /// By watched unknown.
  ComplexMatrix solutions_for(const SparseMatrix &sources) const;

  const SiteMesh &mesh;
  SparseFactors &factors;
  const std::deque<BerthedHulls> &hulls;
  const Question question;
  double tolerance;
  Eigen::Index n_ports = 0;

  /// The unknowns that each berth drives, in turn.
  std::vector<Eigen::Index> driven;

  /// The site's solutions for the waves, the basis of sources, and the solutions for that.
  ComplexMatrix incident, basis, images;
};
} // namespace pontoon::response
