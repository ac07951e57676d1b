#pragma once

#include <utility>

namespace pontoon::potential
{
/// Picks the lanes @p i from those of two vectors in a row.
template <int... i, typename Lanes>
void shuffle(const Lanes &a, const Lanes &b, Lanes &result)
{
#if __has_builtin(__builtin_shufflevector)
  result = __builtin_shufflevector(a, b, i...);
#else
  constexpr int size = sizeof...(i);
  result = Lanes{(i < size ? a : b)[i % size]...};
#endif
}

/// Picks alike within each four lanes, which every processor does in one instruction. Of @p pattern
/// the values from 4 on stand for the second vector.
template <int... pattern, int... i, typename Lanes>
void shuffle_fours(std::integer_sequence<int, i...>, const Lanes &a, const Lanes &b, Lanes &result)
{
  constexpr int picks[] = {pattern...}, size = sizeof...(i);
  shuffle<(picks[i % 4] / 4 * size + i / 4 * 4 + picks[i % 4] % 4)...>(a, b, result);
}

/// Transposes the squares that four vectors of floats form side by side.
template <typename Lanes>
void transpose_fours(const Lanes *rows, Lanes *result)
{
  constexpr auto all = std::make_integer_sequence<int, sizeof(Lanes) / sizeof(float)>();
  Lanes twos[4];
  for (int i = 0; i < 4; i += 2)
  {
    shuffle_fours<0, 4, 1, 5>(all, rows[i], rows[i + 1], twos[i]);
    shuffle_fours<2, 6, 3, 7>(all, rows[i], rows[i + 1], twos[i + 1]);
  }
  for (int i = 0; i < 2; ++i)
  {
    shuffle_fours<0, 1, 4, 5>(all, twos[i], twos[i + 2], result[2 * i]);
    shuffle_fours<2, 3, 6, 7>(all, twos[i], twos[i + 2], result[2 * i + 1]);
  }
}
} // namespace pontoon::potential
