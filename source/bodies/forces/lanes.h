#pragma once

#include <pontoon/base/six_dof.h>

#include <cmath>

/// Lines are computed four at a time, each in a lane of the processor's vectors. That costs as much
/// as one, since a line's own nodes have to be solved one after the other.
namespace pontoon::bundle
{
constexpr std::size_t size = 4;

/// A number of each line. No function that is compiled for several processors may take or return
/// one by value, since they pass it differently.
using Lanes = double __attribute__((vector_size(size * sizeof(double)), aligned(sizeof(double))));

inline Lanes all(double value)
{
  return value - Lanes{};
}

inline Lanes larger(const Lanes &a, const Lanes &b)
{
  return a > b ? a : b;
}

inline Lanes smaller(const Lanes &a, const Lanes &b)
{
  return a < b ? a : b;
}

inline Lanes positive(const Lanes &a)
{
  return larger(a, Lanes{});
}

inline Lanes magnitude(const Lanes &a)
{
  return larger(a, -a);
}

inline Lanes root(const Lanes &a)
{
  return Lanes{std::sqrt(a[0]), std::sqrt(a[1]), std::sqrt(a[2]), std::sqrt(a[3])};
}

/// A vector in space of each line.
struct Triple
{
  Lanes x{}, y{}, z{};

  Vector3 operator[](std::size_t lane) const { return {x[lane], y[lane], z[lane]}; }
  void set(std::size_t lane, const Vector3 &value)
  {
    x[lane] = value[0];
    y[lane] = value[1];
    z[lane] = value[2];
  }
};

inline Triple operator+(const Triple &a, const Triple &b)
{
  return {a.x + b.x, a.y + b.y, a.z + b.z};
}

inline Triple operator-(const Triple &a, const Triple &b)
{
  return {a.x - b.x, a.y - b.y, a.z - b.z};
}

inline Triple operator*(const Lanes &factor, const Triple &a)
{
  return {factor * a.x, factor * a.y, factor * a.z};
}

inline Triple operator*(double factor, const Triple &a)
{
  return all(factor) * a;
}

inline Lanes dot(const Triple &a, const Triple &b)
{
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

inline Lanes norm(const Triple &a)
{
  return root(dot(a, a));
}

/// A symmetric matrix of each line.
struct Tensor
{
  Lanes xx{}, xy{}, xz{}, yy{}, yz{}, zz{};
};

/// Has one value across a unit vector, and another along it.
inline Tensor axial(const Lanes &across, const Lanes &along, const Triple &axis)
{
  const Triple scaled = (along - across) * axis;
  return {across + scaled.x * axis.x, scaled.x * axis.y, scaled.x * axis.z,
          across + scaled.y * axis.y, scaled.y * axis.z, across + scaled.z * axis.z};
}

inline Tensor operator+(const Tensor &a, const Tensor &b)
{
  return {a.xx + b.xx, a.xy + b.xy, a.xz + b.xz, a.yy + b.yy, a.yz + b.yz, a.zz + b.zz};
}

inline Triple operator*(const Tensor &a, const Triple &b)
{
  return {a.xx * b.x + a.xy * b.y + a.xz * b.z, a.xy * b.x + a.yy * b.y + a.yz * b.z,
          a.xz * b.x + a.yz * b.y + a.zz * b.z};
}
} // namespace pontoon::bundle
