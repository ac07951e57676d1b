#pragma once

#include "models/shallow/fluxes/transport.h"

namespace pontoon::shallow
{
/// Damping of sixth order for SGN, applied after each step.
///
/// SGN's short waves stand still in the water and swing at sqrt(3 g / H). Where the water crosses a
/// cell in less than that time, as it does in the small cells near a face, central differences let
/// ripples of a few cells grow, so the filter upwinds. Where cells are smaller than the depth,
/// such ripples never leave, and every passing wave pumps them, so the filter damps them within a
/// swing. Elsewhere it does nothing.
class RippleFilter
{
public:
  RippleFilter(const Problem &problem, const Regime &regime)
      : problem(problem), regime(regime), reach(problem.grid.array()), flux(reach)
  {
  }

  void apply(const Transport &transport, double step, State &state);

private:
  void upwind(const Pool &pool, const Transport &transport, double step, State &state);
  void damp(const Pool &pool, const Transport &transport, double step, State &state);

  const Problem &problem;
  const Regime &regime;

  /// At the edges: the distance that the water goes in the step, as far as it counts, over 60.
  Array reach;
  Array flux;
};
} // namespace pontoon::shallow
