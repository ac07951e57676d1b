#pragma once

#include "bodies/hull/contacts.h"
#include "models/potential/dynamics/equations.h"

#include <string>

namespace pontoon::potential
{
/// Reads from the surface how long a step may be, and whether the model still holds. All
/// ranks ask together, and get the same answer.
class SurfaceMonitor
{
public:
  SurfaceMonitor(const Equations &equations, const Resolution &resolution);

  /// A bound on the magnitude of the fastest rate in the equations.
  double fastest_rate(const Vector &state) const;

  using Trouble = Contacts::Contact;

  /// A hull that touches the bed, a wall or another, or a keel that comes out of the water and may
  /// not.
  std::optional<Trouble> keel_limit(const Vector &state) const;

  /// The place of a wave that breaks, if any does. The equations hold @p state, and the levels had
  /// @p earlier_rates a time @p step before it.
  std::optional<std::string> breaker(const Vector &state, const Vector &earlier_rates,
                                     double step) const;
  std::optional<Trouble> too_fine(const Vector &state, bool is_spilling) const;

  /// Whether a long wave is coming near to that. Finer cells then are a cure, since dispersion ends
  /// its steepening at a length of some depths.
  bool steepens_past_mesh(const Vector &state) const;

  /// In the whole surface.
  std::size_t steepest_node(const Vector &state) const;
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

    /// Whether the cell is too long for the waves into which a long one can split.
    bool is_long;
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

  /// The greatest, with its node in the whole surface.
  Extreme of_all_ranks(Extreme own) const;

  /// The height of a cell's shortest mode.
  Extreme ripple(std::size_t cell, const Vector &state) const;

  /// The wave's amplitude, or the greatest level if that is more.
  double height(const Vector &state) const;
  Interval range(std::size_t cell, const Vector &state) const;

  /// By how much a body has pushed a cell's nodes together.
  double crowding(std::size_t cell) const;

  double wetted_share(const WaterlineNode &at, const Vector &state) const;
  Trouble keel_trouble(const WaterlineNode &at) const;
  /// A hull above or under the surface that this has come to.
  std::optional<Trouble> reached_hull(const Vector &state) const;
  std::optional<Trouble> contact(const Vector &state, double share) const;
  std::string place(std::size_t whole_node) const;

  const Equations &equations;
  const Discretization &space;
  const SurfaceSpace &surface;
  const Communicator &ranks;
  double amplitude;
  std::vector<Column> columns;
  std::vector<WaterlineNode> waterline;

  const Contacts contacts;
};
} // namespace pontoon::potential
