// A libFuzzer target for the readers of hull files and the repair of their surfaces.
// tests/fuzz/run builds and runs it.

#include <pontoon/base/errors.h>

#include "shapes/surface/repair.h"
#include "shapes/surface/surface_file.h"

#include <cstdint>
#include <cstdlib>

/// The first byte picks the format. An InputError is a fine outcome.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size)
try
{
  using namespace pontoon;
  constexpr std::array names{"hull.stl", "hull.obj", "hull.gdf", "hull.pnl", "hull.dat"};
  if (size == 0)
    return 0;
  const SurfaceFile file = parse_surface({data + 1, data + size}, names[data[0] % names.size()]);

  // The keys of a hull file refuse other sizes.
  if (const double extent = box_round(file.facets).size(); extent > 1e-20 && extent < 1e20)
    if (!std::isfinite(area_in(RepairedSurface(file.facets).facets)))
      std::abort();
  return 0;
}
catch (const pontoon::InputError &)
{
  return 0;
}
