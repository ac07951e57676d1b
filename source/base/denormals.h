#pragma once

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

namespace pontoon
{
/// While it lives, this thread rounds denormal numbers to zero. The tails of a wave decay through
/// them, and some processors take a hundred times as long over each.
class FlushDenormals
{
public:
  FlushDenormals(const FlushDenormals &) = delete;
  FlushDenormals &operator=(const FlushDenormals &) = delete;

#ifdef __SSE2__
  FlushDenormals() : saved(_mm_getcsr())
  {
    _mm_setcsr(saved | results_and_operands);
  }
  ~FlushDenormals()
  {
    _mm_setcsr(saved);
  }

private:
  static constexpr unsigned int results_and_operands = 0x8040;
  unsigned int saved;
#else
  FlushDenormals() {}
#endif
};
} // namespace pontoon
