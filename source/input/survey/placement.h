#pragma once

#include "input/survey/gdal.h"
#include "shapes/polygon.h"

namespace pontoon::survey
{
/// What a survey's own two coordinates are.
struct Coordinates
{
  CoordinateSystem system;

  /// In metres, where the file gives one apart from the system's, and otherwise 0.
  double unit = 0;

  /// What it covers.
  Rectangle extent;

  /// 0 for degrees, and if nothing tells.
  double unit_in_metres() const { return unit > 0 ? unit : system.unit; }
};

/// Where a basin lies in a survey: all conversion between their coordinates.
///
/// A projection that is true to scale at the basin, as UTM is, counts as a plane. In any other, and
/// in degrees, the basin's lengths are those on the ground.
class Placement
{
public:
  /// The basin's x = y = 0 lies at @p origin, and its x turns by @p degrees from the survey's first
  /// axis there. @p length_unit is the case's, in metres. Throws InputError.
  Placement(const Coordinates &survey, Position origin, double degrees, const Rectangle &basin,
            std::optional<double> length_unit);

  /// For points in their order along a straight @p line. Longitudes come within a turn to the east
  /// of the survey's western edge. Places off the earth are NaN.
  Polyline to_survey(Polyline line) const;
  Polyline to_basin(Polyline points) const;

  /// A table may count in another unit than its system does.
  Position in_units_of_system(Position point) const { return in_system * point; }

  bool is_plane() const { return !projection; }
  const Coordinates &coordinates() const { return survey; }

private:
  bool is_true_to_scale(const Rectangle &basin) const;

  Coordinates survey;
  Position origin;

  /// The case's unit in metres, and the survey's in the case's and in its system's.
  double length = 1, in_case = 1, in_system = 1;

  /// The basin's axes, in the survey's plane or on the ground.
  Frame frame;
  std::shared_ptr<const Projection> projection;
};
} // namespace pontoon::survey
