#pragma once

#include "models/shallow/plan/grid/mesh.h"

namespace pontoon::shallow::plan
{
/// Gives the layers the wave that is to come in through them.
class Entering
{
public:
  /// Null if the case has none.
  static std::unique_ptr<Entering> of(const Problem &problem, const Layout &layout);
  virtual ~Entering() = default;

  /// Called with all blocks that have a layer, whenever those change.
  virtual void place(const Blocks & /*blocks*/) {}

  /// The velocities are then those at the step's start, and the levels those at its middle.
  virtual void go_to(const Step &step) = 0;

  /// Several threads may call it.
  virtual void aim(Block &block) const = 0;
};
} // namespace pontoon::shallow::plan
