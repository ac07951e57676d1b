#pragma once

#include "panels/green.h"
#include "panels/ports.h"
#include "panels/stencil.h"

namespace pontoon::panels
{
/// Panels as a layer of doublets, whose strength is the potential, and of sources, whose strength
/// is the ports' flux f. With n the outward normal, they make the potential
///
///     4 pi phi(x) = integral of (phi dG/dn + f G).
///
/// The potential on each panel is that of its Stencil.
class Layer
{
public:
  /// The depth may be infinite.
  Layer(std::vector<Panel> panels, const Ports &ports, double depth);

  /// What the rule of one point misses of a panel near the surface, over nu.
  struct Shortfall
  {
    std::size_t panel;
    float source, doublet;
  };

  /// The part of that integral which serves all frequencies, with a row for each point.
  struct Rankine
  {
    /// By panel. For a point of a lid it is a unit source.
    Matrix<float> doublets;

    /// The part of their sum that is due to the image in the bed.
    std::vector<double> from_bed;

    /// By port.
    Matrix<float> fluxes;
    std::vector<std::vector<Shortfall>> shortfalls;
  };

  /// The image in the surface has this @p sign. If the panels are a list followed by its images in
  /// @p mirrors, which pass through the origin, `fluxes` has further columns for the points'
  /// images.
  Rankine rankine(const std::vector<Vector3> &places, double sign = 1,
                  const std::vector<Plane> &mirrors = {}) const;

  /// The rest, by panel. The @p sources have yet to be multiplied by `measures`.
  void wave_part(const Green &green, const Vector3 &point, const std::vector<Shortfall> &shortfalls,
                 Single *sources, Single *doublets) const;

  /// All of it, by panel and then by port.
  Matrix<Single> influence(const Green &green, const std::vector<Vector3> &places) const;

  /// The same with a plane wave f(z) exp(-i k . x) in place of G, as a Fourier series in its
  /// heading. It has the rows from -order to order, and a column for each of @p strengths, which
  /// are by panel and then by port.
  Matrix<Single> kochin(const Sea &sea, int order, Block<const Single> strengths) const;

  std::size_t size() const { return panels.size(); }

  const std::vector<Panel> panels;

  /// By panel and port: the weight of its potential in what the port measures.
  Matrix<float> measures;

private:
  class Row;

  /// Adds the weights of the panels' potentials in those of the values at one panel's points.
  void spread(std::size_t panel, const std::array<float, 4> &weights, float *row,
              std::size_t stride = 1) const;

  const Ports ports;
  const double depth;
  const std::vector<Stencil> stencils;
  const Matrix<float> fluxes;

  /// The rules of one point and of four, and the centres with the radius as a doublet.
  Nodes nodes, points, centres;
};
} // namespace pontoon::panels
