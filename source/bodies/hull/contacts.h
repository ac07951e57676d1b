#pragma once

#include "bodies/hydrostatics/solid.h"

#include <optional>
#include <string>

namespace pontoon
{
/// Tells when a moving body meets the bed, an edge of the basin or another body, or capsizes.
class Contacts
{
public:
  /// If bodies that float @p may_ground, the bed is no contact for them.
  explicit Contacts(const Setting &setting, bool may_ground = false);

  /// What is wrong and where, and what to do about it.
  struct Contact
  {
    std::string what;
    std::string cure;
  };

  /// The first, if any, when the bodies have these displacements. A hull counts as in contact
  /// within @p share of the room that it had at rest, or of the depth if that is less.
  std::optional<Contact> find(const std::vector<SixDof> &displacements, double share) const;

private:
  /// A straight piece of the basin's border.
  struct Shore
  {
    Position from, to;
    std::string name;
    bool is_open;
  };

  struct Envelope
  {
    /// The wetted hull, and what sticks out above it.
    std::vector<Vector3> points;

    /// At rest: over the bed, and by shore and then by body.
    double clearance = HUGE_VAL;
    std::vector<double> rooms;
  };

  void list_shores();
  std::optional<Contact> find_bed(std::size_t index, const Attitude &attitude, double share) const;

  /// How far a hull is from each shore and then each body, given their convex plans.
  std::vector<double> rooms_of(std::size_t body, const std::vector<Polygon> &plans) const;
  std::vector<Polygon> plans_at(const std::vector<SixDof> &displacements) const;

  const Setting &setting;
  bool may_ground;
  std::vector<Shore> shores;
  std::vector<Envelope> envelopes;
};
} // namespace pontoon
