#pragma once

#include "models/potential/dynamics/discretization.h"
#include "models/potential/dynamics/term.h"

namespace pontoon::potential
{
/// Breaking, as an eddy viscosity nu that spreads a crest out before it can overturn:
///
///     level_t += (nu level_x)_x,      phi_t += nu phi_xx
///
/// (after Tian, Perlin and Choi, J. Fluid Mech. 655, 2010). A current does not change either term,
/// whereas a pressure against the level's rate would feed the ripples that it carries. Mass is
/// kept, and the work of both terms is counted. The viscosity rises smoothly from 0 in cells that
/// have a breaking crest or have grown rough. As at a captured shock, the flow decides how much is
/// lost, and nu only how wide the crest is.
class Spilling : public Term
{
public:
  /// @p leans are those of Waterlines.
  Spilling(const Discretization &space, const Vector &leans);

  /// By node, with the levels' rates as the flow alone gives them.
  struct Surface
  {
    const double *levels;
    const double *potentials;
    const double *level_rates;
  };

  /// Whether the water of a cell's crest overtakes it.
  bool overtakes(std::size_t cell, const Surface &now) const;

  /// Whether some cell is too rough to go on without the viscosity. Ripples that are too high for
  /// the mesh, as @p is_unresolved says, are so at a lower slope.
  bool is_rough(const double *levels, bool is_unresolved) const;

  /// Sets the viscosity, and returns whether there is any. Unless @p everywhere, only cells that
  /// lean along a hull get it.
  bool find_viscosity(const Surface &now, bool everywhere);

  /// Sets the two terms. If one would give the water more energy than the other takes, it is cut
  /// down to that.
  void find_terms(const Surface &now, const double *potential_rates);

  /// Lets the viscosity act at once in the cells round a node, and in so many @p rings of cells
  /// round those, until their shortest waves are gone.
  void collapse_jet(std::size_t whole_node, unsigned int rings, double *levels, double *potentials);

  /// By node: the first term's volume in unit time, and the second's force.
  Vector sources;
  Vector forces;

  /// Counts their work, if there was a viscosity in this stage.
  void add_rates(const Stage &stage, Vector &rate) override;
  bool is_viscous = false;

  /// The fastest change that it causes.
  double decay_rate = 0;

private:
  /// What each term takes from a surface that changes at these rates.
  std::array<double, 2> powers(const double *level_rates, const double *potential_rates) const;

  struct Shape
  {
    /// The greatest slope, that of the shortest mode, and the greatest product of slope and lean.
    double slope = 0;
    double ripple = 0;
    double leaning = 0;
  };
  Shape shape_of(std::size_t cell, const double *levels) const;

  /// The speed of a cell's water, and that over the speed of its crest.
  struct Speeds
  {
    double water = 0;
    double ratio = 0;
  };
  Speeds speeds_of(std::size_t cell, const Surface &now) const;

  Position gradient(std::size_t cell, unsigned int local, const double *values) const;
  bool leans_in(std::size_t cell) const;

  /// From the viscosity at the corners, sets that of the other nodes, and then the two terms.
  void fill_cells();
  void diffuse(const double *levels, const double *potentials);

  const Discretization &space;
  const SurfaceSpace &surface;
  const Vector &leans;
  double gravity;

  /// A cell's corners, among its nodes.
  std::vector<unsigned int> corners;

  /// By cell the shortest wave's wavenumber, and by node the greatest of the cells at it.
  Vector cell_wavenumbers;
  Vector wavenumbers;

  /// By node, and the cells in which it is not 0.
  Vector viscosities;
  std::vector<std::size_t> viscous_cells;
};
} // namespace pontoon::potential
