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

#ifndef PONTOON_LANES
#define PONTOON_LANES 4
#endif

namespace pontoon
{
/// 8 suits AVX-512, and 4 all else: GCC passes a pack that is wider than a register through memory.
constexpr unsigned int lanes = PONTOON_LANES;

/// Numbers of several cells that go through the same arithmetic. The compiler splits a pack into
/// the registers of the target. Clang takes a pack to be aligned in full, whatever the attribute
/// says, so none may be read from the middle of an array of numbers.
using Pack = double __attribute__((vector_size(lanes * sizeof(double)), aligned(sizeof(double))));

/// Twice as many in single precision.
using SinglePack = float __attribute__((vector_size(sizeof(Pack)), aligned(sizeof(float))));
} // namespace pontoon
