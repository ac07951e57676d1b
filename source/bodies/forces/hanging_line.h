#pragma once

#include "bodies/forces/cable.h"
#include "bodies/multibody/element.h"

namespace pontoon
{
/// Whether a line at rest is one plain catenary.
bool is_catenary(const Setting &setting, const Line &line);

/// Where a line's ends are.
Ends ends_of(const Line &line, const Kinematics &at);

/// A line at rest between its ends, without friction: any line in statics, and one without mass in
/// motion too. It is an exact Catenary if it can be, and otherwise one of fine Cables.
class HangingLine : public Element
{
public:
  HangingLine(const Setting &setting, std::size_t index);

  struct Shape
  {
    Ends forces{};
    double energy = 0;
    double lying_length = 0;
  };
  Shape operator()(const Ends &ends) const;

  /// From the anchor to the fairlead.
  std::vector<Vector3> points(const Ends &ends) const;

  void add_forces(const Kinematics &at, const double *state, ForceSum &forces) const override;
  void add_bounds(const Kinematics &at, Bounds &bounds) const override;
  void report(const Kinematics &at, const double *state, Connections &connections) const override;

private:
  const Line &line;
  std::size_t index;

  /// It keeps its last shape, as the guess for the next.
  mutable std::optional<Cables> cable;
};

/// Adds the forces on a line's ends to those on its bodies.
void add_line_forces(const Line &line, const Kinematics &at, const Ends &pulls, BodyVector &forces);
} // namespace pontoon
