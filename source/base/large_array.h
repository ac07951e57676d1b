#pragma once

#include <boost/align/aligned_allocator.hpp>

#include <vector>

namespace pontoon
{
constexpr std::size_t cache_line = 64;

/// Asks the system for huge pages, if this memory is large. A mesh in three dimensions otherwise
/// spends much of its time on the first touch of small ones, and on finding them again.
void prefer_huge_pages(void *first, std::size_t bytes);

template <typename Value>
struct LargeAllocator : boost::alignment::aligned_allocator<Value, cache_line>
{
  template <typename Other>
  struct rebind
  {
    using other = LargeAllocator<Other>;
  };

  Value *allocate(std::size_t count)
  {
    Value *const first = boost::alignment::aligned_allocator<Value, cache_line>::allocate(count);
    prefer_huge_pages(first, count * sizeof(Value));
    return first;
  }
};

/// An array that may grow with the mesh. It starts on a cache line.
template <typename Value>
using LargeArray = std::vector<Value, LargeAllocator<Value>>;
} // namespace pontoon
