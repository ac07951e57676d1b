#include "base/large_array.h"

#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>

namespace pontoon
{
void prefer_huge_pages([[maybe_unused]] void *first, [[maybe_unused]] std::size_t bytes)
{
#ifdef MADV_HUGEPAGE
  // Half of a huge page is enough, as neighbouring arrays may share one.
  constexpr std::size_t least_bytes = 1 << 20;
  if (bytes < least_bytes)
    return;

  // It is only advice, so a refusal does no harm.
  const std::size_t offset = reinterpret_cast<std::uintptr_t>(first) % sysconf(_SC_PAGESIZE);
  madvise(static_cast<char *>(first) - offset, offset + bytes, MADV_HUGEPAGE);
#endif
}
} // namespace pontoon
