#pragma once

#include "shapes/polygon.h"
#include "tables/table.h"

#include <memory>

namespace pontoon::survey
{
/// What the user has said about a survey's file.
struct Request
{
  /// Its columns, and the case's unit of length.
  TableRequest table;

  /// Of the values in metres, in place of the file's own.
  std::optional<double> unit;
  std::optional<double> no_data;
};

/// A bed's heights or depths over an area: a grid, or scattered points. All throws InputError.
class Survey
{
public:
  /// Null if the file is neither, as a table of x and depth is.
  static std::unique_ptr<Survey> open(const std::filesystem::path &file, const Request &request);
  virtual ~Survey() = default;

  /// At places in its own coordinates, in the case's unit, and NaN where it has no data. Details
  /// smaller than @p step may be averaged out.
  virtual std::vector<double> sample(const Polyline &places, Position step) const = 0;

  /// In its own coordinates: what it covers, and the distance between its values along each.
  Rectangle extent;
  Position spacing;

  /// Whether those are longitude and latitude, and otherwise their unit over the case's.
  bool is_geographic = false;
  double plan_factor = 1;

  /// The values' name, which may show which way they count.
  std::string heading;

  std::string note;
  std::vector<std::string> warnings;
};

std::unique_ptr<Survey> open_grid(const std::filesystem::path &file, const Request &request);

/// Null if the bytes are a table with one value for each x.
std::unique_ptr<Survey> parse_points(std::string bytes, const std::string &name,
                                     const Request &request);
} // namespace pontoon::survey
