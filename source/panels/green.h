#pragma once

#include "panels/matrix.h"
#include "panels/wave_terms.h"

#include <pontoon/base/six_dof.h>

#include <optional>

namespace pontoon::panels
{
/// Points that each have a source and a doublet, laid out for vector arithmetic.
struct Nodes
{
  void add(const Vector3 &place, const Vector3 &doublet);
  std::size_t size() const { return places[0].size(); }

  std::array<AlignedArray<float>, 3> places, doublets;
};

/// The Green function of WaveTerms, from cubics in tables. It is good to some 3e-4.
class Green
{
public:
  /// Of the points that it is for.
  struct Range
  {
    /// The size of a hull, and the greatest depth.
    double size, depth;

    /// The level distances up to which it is quick, and up to which it is known.
    double near, far;
  };
  Green(const Sea &sea, const Range &range);

  /// Sets A + B between a point and each node, and its derivative along the node's doublet.
  void wave_part(const Vector3 &point, const Nodes &nodes, Single *sources, Single *doublets) const;

  /// A + B, and its derivatives by the level distance and by the source's height.
  Term wave_part(double distance, double height, double source_height) const;

  /// The rest of G, and its derivative by the level distance.
  std::array<double, 2> steady_part(double distance, double height, double source_height) const;

  const Sea sea;

  /// Takes a length to its place in a table. Its nodes are dense near 0, and lie on the waves as
  /// far as those reach.
  struct Axis
  {
    template <typename Real>
    Real operator()(Real length) const
    {
      return Real(root) * std::sqrt(std::sqrt(length)) +
             Real(even) * length / (1 + Real(fading) * length);
    }
    std::vector<double> nodes(double end) const;

    float root, even, fading;
  };

  /// A Term in single precision. The derivatives of A are times r1, which makes them bounded.
  using Entry = float __attribute__((vector_size(32)));
  struct Tables
  {
    Axis distances, heights;
    std::size_t n_distances, n_sums, n_differences;
    AlignedArray<Entry> by_sum, by_difference;
  };

private:
  Tables tabulate(const Range &range, bool is_local) const;

  double reach;
  Tables near;

  /// Without the waves, so that it does not grow with the distance.
  std::optional<Tables> far;
};
} // namespace pontoon::panels
