#pragma once

#include <boost/align/aligned_allocator.hpp>

#include <vector>

namespace pontoon
{
constexpr std::size_t cache_line = 64;

/// It starts on a cache line, so that it can be read in whole vectors.
template <typename Value>
using AlignedArray = std::vector<Value, boost::alignment::aligned_allocator<Value, cache_line>>;
} // namespace pontoon
