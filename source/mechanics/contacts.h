#pragma once

#include "mechanics/pose.h"

#include <optional>
#include <string>

namespace pontoon
{
/// Tells when a moving body of a section meets the bed, an end of the basin, or another body.
class Contacts
{
public:
  explicit Contacts(const Setting &setting);

  /// What is wrong and where, and what to do about it.
  struct Contact
  {
    std::string what;
    std::string cure;
  };

  /// The first, if any, when the bodies have these displacements. A hull counts as in contact
  /// within @p share of the room that it had at rest, or of the depth if that is less.
  std::optional<Contact> find(const std::vector<Triple> &displacements, double share) const;

private:
  struct Outline
  {
    /// Close enough together to feel the bed between them.
    Polyline points;

    /// At rest.
    double clearance = 0;
    Interval x;
  };

  std::optional<Contact> find_bed(std::size_t body, const Pose &pose, double share) const;

  const Setting &setting;
  std::vector<Outline> outlines;

  /// The bodies from left to right.
  std::vector<std::size_t> order;
};
} // namespace pontoon
