#pragma once

#include <pontoon/observers/meaning.h>

namespace pontoon
{
/// The parts of a summary, in their order.
enum class FigureGroup
{
  sea,
  result,
  body,
  line,
  joint,
  fender,
  harmonic,
  added,
  gauge,
  budget,
  run
};

inline FigureGroup group_of(const Meaning &meaning)
{
  using Group = FigureGroup;
  const Place::Kind place = meaning.place.kind;
  return meaning.quantity == Observable::cost       ? Group::run
         : meaning.quantity == Observable::drift    ? Group::budget
         : meaning.quantity == Observable::other    ? Group::added
         : place == Place::gauge                    ? Group::gauge
         : meaning.statistic == Statistic::harmonic ? Group::harmonic
         : place == Place::body                     ? Group::body
         : place == Place::line                     ? Group::line
         : place == Place::joint                    ? Group::joint
         : place == Place::fender                   ? Group::fender
         : meaning.statistic == Statistic::spectral ? Group::sea
                                                    : Group::result;
}
} // namespace pontoon
