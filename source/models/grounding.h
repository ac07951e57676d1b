#pragma once

#include <cstddef>

namespace pontoon
{
/// A second base class for a model whose bed bears a body that touches it.
struct Grounding
{
  virtual ~Grounding() = default;

  /// Now, and the same on all ranks.
  virtual bool is_aground(std::size_t body) const = 0;
};
} // namespace pontoon
