#pragma once

/// Compiles a function, and all that it calls, once for each level of x86-64, and picks one when
/// the library loads: one package then runs anywhere, with the widest vectors that the machine has.
/// Such a function must not throw. It takes GCC 12, and a build that is for no processor of its
/// own.
#if defined(__x86_64__) && __GNUC__ >= 12 && !defined(__AVX__) && !defined(__SANITIZE_ADDRESS__)
#define PONTOON_VECTORIZED                                                                         \
  __attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default"), flatten))
#else
#define PONTOON_VECTORIZED
#endif

namespace pontoon
{
constexpr unsigned int lanes = 8;

/// Numbers of several cells that go through the same arithmetic. The compiler splits a pack into
/// the registers of the target. Clang takes a pack to be aligned in full, whatever the attribute
/// says, so none may be read from the middle of an array of numbers.
using Pack = double __attribute__((vector_size(lanes * sizeof(double)), aligned(sizeof(double))));
} // namespace pontoon
