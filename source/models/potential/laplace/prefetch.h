#pragma once

#include "base/aligned_array.h"

namespace pontoon::potential
{
/// Asks for memory that will be read soon, where the processor would not foresee that in time.
template <typename Value>
void prefetch(const Value *first, const Value *end)
{
  for (const auto *byte = reinterpret_cast<const char *>(first);
       byte < reinterpret_cast<const char *>(end); byte += cache_line)
    __builtin_prefetch(byte);
}
} // namespace pontoon::potential
