#pragma once

#include "models/potential/dynamics/equations.h"

#include <string>

namespace pontoon::potential
{
/// Reads from the surface how long a step may be, and whether the model still holds.
class SurfaceMonitor
{
public:
  SurfaceMonitor(const Equations &equations, const Resolution &resolution);

  /// A bound on the magnitude of the fastest rate in the equations.
  double fastest_rate(const Vector &state) const;

  /// What is wrong and where, and what to do about it.
  struct Trouble
  {
    std::string what;
    std::string cure;
  };

  /// A keel that touches the bed, or comes out of the water and may not.
  std::optional<Trouble> keel_limit(const Vector &state) const;

  /// The place of a wave that breaks, if any does. The equations hold @p state, and the levels had
  /// @p earlier_rates a time @p step before it.
  std::optional<std::string> breaker(const Vector &state, const Vector &earlier_rates,
                                     double step) const;
  std::optional<Trouble> too_fine(const Vector &state, bool is_spilling) const;

  std::string steepest_place(const Vector &state) const { return place(steepest_node(state)); }

  /// The best account of a state from which no step succeeds.
  Trouble breakdown(const Vector &state) const;

private:
  /// What bounds the frequency of the shortest wave in a cell of the surface.
  struct Column
  {
    double wavenumber;
    double depth;

    /// Whether a wall or a body is near. Water climbs those in a steep tongue without breaking.
    bool is_beside_solid;
  };

  /// A node of the surface on a body, or within a draft of it.
  struct WaterlineNode
  {
    std::size_t node;
    std::size_t body;
    double draft;
    bool touches;
  };

  struct Extreme
  {
    double size = 0;
    std::size_t node = 0;

    bool operator<(const Extreme &other) const { return size < other.size; }
  };

  /// The largest magnitude of measure(length, nodal values) over a cell's lines of nodes.
  template <typename Measure>
  Extreme largest(std::size_t cell, const double *values, const Measure &measure) const;
  Extreme steepest(std::size_t cell, const double *values) const;

  /// The wave's amplitude, or the greatest level if that is more.
  double height(const Vector &state) const;
  Interval range(std::size_t cell, const Vector &state) const;
  double wetted_share(const WaterlineNode &at, const Vector &state) const;
  Trouble keel_trouble(const WaterlineNode &at) const;
  std::optional<Trouble> grounding(const Vector &state, double share) const;
  std::size_t steepest_node(const Vector &state) const;
  std::string place(std::size_t node) const;

  const Equations &equations;
  const Discretization &space;
  const SurfaceSpace &surface;
  double amplitude;
  double other_rates;
  std::vector<Column> columns;
  std::vector<WaterlineNode> waterline;

  /// Under each keel at zero heave. Empty in three dimensions, where bodies do not move.
  std::vector<double> clearances;
};
} // namespace pontoon::potential
