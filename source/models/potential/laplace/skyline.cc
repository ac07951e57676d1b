#include "models/potential/laplace/skyline.h"

#include "models/potential/laplace/fixed_size.h"

namespace pontoon::potential
{
namespace
{
/// From [lanes - 1 - i] on, a pack that keeps the lanes after i.
constexpr double step_mask[2 * lanes] = {0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1};

struct Envelope
{
  unsigned int size;
  const unsigned int *last_rows;
  const std::size_t *origins;
};

/// A column's first pack also holds rows above the diagonal. They gather rubbish, which affects
/// only their like and is cleared when the column becomes the pivot.
PONTOON_VECTORIZED void eliminate(Envelope envelope, Pack *entries, double *inverse_pivots)
{
  for (unsigned int k = 0; k < envelope.size; ++k)
  {
    Pack *pivot = entries + envelope.origins[k] / lanes;
    const double *column = reinterpret_cast<const double *>(pivot);
    const double inverse = inverse_pivots[k] = 1 / column[k];
    const unsigned int last = envelope.last_rows[k];

    for (unsigned int pack = k / lanes; pack <= last / lanes; ++pack)
    {
      const Pack scaled = pivot[pack] * inverse;
      const unsigned int end = std::min(last + 1, (pack + 1) * lanes);
      for (unsigned int j = k + 1; j < end; ++j)
        entries[envelope.origins[j] / lanes + pack] -= column[j] * scaled;
    }
    for (unsigned int pack = k / lanes; pack <= last / lanes; ++pack)
      pivot[pack] *= inverse;
    pivot[k / lanes] *= *reinterpret_cast<const Pack *>(step_mask + lanes - 1 - k % lanes);
  }
}

PONTOON_VECTORIZED void substitute(Envelope envelope, const Pack *entries,
                                   const double *inverse_pivots, Pack *packs)
{
  double *values = reinterpret_cast<double *>(packs);
  for (unsigned int k = 0; k < envelope.size; ++k)
  {
    const Pack *column = entries + envelope.origins[k] / lanes;
    const double value = values[k];
    for (unsigned int pack = k / lanes; pack <= envelope.last_rows[k] / lanes; ++pack)
      packs[pack] -= value * column[pack];
  }

  // Backward, the packs that are complete give vector products. Only the rest has to wait.
  for (unsigned int k = envelope.size; k-- > 0;)
  {
    const Pack *column = entries + envelope.origins[k] / lanes;
    Pack sum{};
    for (unsigned int pack = k / lanes + 1; pack <= envelope.last_rows[k] / lanes; ++pack)
      sum += column[pack] * packs[pack];
    double value = values[k] * inverse_pivots[k] - sum_of(sum);
    for (unsigned int lane = lanes - 1; lane > k % lanes; --lane)
      value -= column[k / lanes][lane] * packs[k / lanes][lane];
    values[k] = value;
  }
}
} // namespace

Skyline::Skyline(std::vector<unsigned int> last_rows_of_matrix)
    : last_rows(std::move(last_rows_of_matrix)), inverse_pivots(last_rows.size())
{
  std::size_t n_packs = 0;
  for (unsigned int k = 0; k < last_rows.size(); ++k)
  {
    // Elimination fills a column as far down as any column before it reaches.
    last_rows[k] = std::max({last_rows[k], k, k > 0 ? last_rows[k - 1] : 0});
    origins.push_back((n_packs - k / lanes) * lanes);
    n_packs += last_rows[k] / lanes - k / lanes + 1;
  }
  entries = PackedArray(n_packs);
}

void Skyline::factorize()
{
  eliminate({static_cast<unsigned int>(last_rows.size()), last_rows.data(), origins.data()},
            entries.packs(), inverse_pivots.data());
}

void Skyline::solve(PackedArray &values) const
{
  substitute({static_cast<unsigned int>(last_rows.size()), last_rows.data(), origins.data()},
             entries.packs(), inverse_pivots.data(), values.packs());
}
} // namespace pontoon::potential
