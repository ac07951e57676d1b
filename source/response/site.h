#pragma once

#include "response/echoes.h"

#include <map>

namespace pontoon::response
{
/// The bed, the walls and the open edges round hulls that have panels, by finite elements that do
/// not hold the hulls. Each band of wavelengths has its own mesh, so a period's answer does not
/// depend on the others. It serves one thread.
class Site
{
public:
  /// Throws InputError. The hulls have to outlive it.
  Site(Setting setting, Meshing meshing, Solver::Request request,
       const std::deque<BerthedHulls> &hulls);

  /// They serve until the next are asked for. If the frequency is infinite there are only the
  /// ports, and walls reflect all.
  Echoes at(double frequency, Position origin);

  /// Roughly, in the mesh for the highest frequency of the request.
  double unknowns = 0;
  std::vector<std::string> notes;

private:
  /// It grows with the frequency.
  int band_of(double frequency) const;
  Interval frequencies_in(int band) const;
  const SiteMesh &prepare(int band);

  const Setting setting;
  const Meshing meshing;
  const Solver::Request request;
  const std::deque<BerthedHulls> &hulls;
  std::vector<Berth> berths;

  std::map<int, std::unique_ptr<SiteMesh>> meshes;

  /// For the band that was last asked for.
  std::unique_ptr<SparseFactors> factors;
  int last_band = 0;
};
} // namespace pontoon::response
