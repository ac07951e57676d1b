#pragma once

#include "input/parameters/declarations.h"
#include "setting/connection_input.h"

namespace pontoon
{
/// The keys of a stretch of line of one make.
class SegmentInput
{
public:
  explicit SegmentInput(std::string section) : name(std::move(section)) {}

  void declare(Parameters &parameters);
  std::vector<std::string> defining_keys() const;
  Line::Segment build(const Setting &setting) const;

  const std::string name;

private:
  double length = no_default, weight = no_default, stiffness = no_default;
  std::optional<double> mass, diameter, drag, axial_drag;
  double added_mass = 1;
};

/// The keys of one mooring line's subsection.
class LineInput
{
public:
  explicit LineInput(std::string section) : name(std::move(section)), first(name) {}

  void declare(Parameters &parameters);

  /// The line exists if the user gives one of these.
  std::vector<std::string> defining_keys() const;

  /// In a setting whose bodies are still as the user drew them. Throws InputError.
  Line build(const Setting &setting, const std::vector<Line::Segment> &further_segments,
             Remarks &remarks) const;

  const std::string name;

  /// "Segment 2", ... within it.
  std::vector<SegmentInput> further;

private:
  void give_ends(const Setting &setting, Line &line) const;
  void give_attachments(const Setting &setting, Line &line) const;
  void give_mass(Line &line) const;

  SegmentInput first;
  std::string body = "Body";
  std::string anchor_body;
  std::vector<double> anchor, fairlead;
  std::vector<double> buoy_positions, buoyancies, clump_positions, clump_weights;
  double friction = 0.5;
  double spacing = 1;
};
} // namespace pontoon
