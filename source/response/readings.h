#pragma once

#include "response/floating.h"

#include <pontoon/observers/meaning.h>

namespace pontoon::response
{
/// One figure of a wave, as a column of response.csv.
struct Reading
{
  enum class Kind
  {
    /// Per unit of the wave's amplitude. Motions and excitations have a column for their phase too.
    amplitude,
    with_phase,

    /// Per unit of its square.
    mean,

    /// The same in any wave.
    coefficient
  };

  std::string name;
  std::string unit;
  Kind kind;
  Complex value;

  /// The report's section.
  std::string group;
  Meaning meaning{};

  /// That of its figure in a sea, if it has one.
  std::string sea_name{};

  /// Over this power of the body's size it compares with the others of its group, as a moment does
  /// with a force.
  double lever = 1;

  /// For the greatest length of a vector: the root of the sum of its components' squares, which is
  /// what counts in a sea.
  std::optional<double> whole{};
};

/// The same figures, in the same order, for every wave of a case. A further body's have its name in
/// front, as in "body2_heave".
std::vector<Reading> readings_of(const Setting &setting, const Hydrodynamics &water,
                                 const Floating::Component &wave, double heading,
                                 const Floating::State &state);
} // namespace pontoon::response
