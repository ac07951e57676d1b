#pragma once

/// Compiles a function, and all that it calls, once for each level of x86-64, and picks one when
/// the library loads: one package then runs anywhere, with the widest vectors that the machine has.
/// Such a function must not throw.
#if defined(__x86_64__) && !defined(__clang__) && !defined(__SANITIZE_ADDRESS__)
#define PONTOON_VECTORIZED                                                                         \
  __attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default"), flatten))
#else
#define PONTOON_VECTORIZED
#endif

namespace pontoon
{
constexpr unsigned int lanes = 8;

/// Numbers of several cells that go through the same arithmetic. The compiler splits a pack into
/// the registers of the target.
using Pack = double __attribute__((vector_size(lanes * sizeof(double)), aligned(sizeof(double))));
} // namespace pontoon
