#pragma once

#include "input/survey/lattice.h"
#include "input/survey/placement.h"
#include "input/tables/table.h"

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

  /// In place of the file's own.
  std::optional<CoordinateSystem> system;
};

/// A bed's heights or depths over an area: a grid, or scattered points. All throws
/// std::runtime_error.
class Survey
{
public:
  /// Null if the file is neither, as a table of x and depth is.
  static std::unique_ptr<Survey> open(const std::filesystem::path &file, const Request &request);
  virtual ~Survey() = default;

  /// In the case's unit, and NaN where it has no data.
  virtual Lattice sample(const Placement &placement, const Site &site) const = 0;

  Coordinates coordinates;

  /// Between its values along its second coordinate, roughly.
  double row_spacing = 0;

  /// The values' name, which may show which way they count.
  std::string heading;

  std::string note;
  std::vector<std::string> warnings;
};

/// Whether a file begins as the formats of grids do.
bool is_grid(const std::filesystem::path &file);

/// The files beside a grid that give its place, scale, code for no data or mask. Each is the grid's
/// name or stem, and then an ending.
std::vector<std::filesystem::path> sidecars_of(const std::filesystem::path &file);

std::unique_ptr<Survey> open_grid(const std::filesystem::path &file, const Request &request);

/// Null if the bytes are a table with one value for each x.
std::unique_ptr<Survey> parse_points(std::string bytes, const std::string &name,
                                     const Request &request);
} // namespace pontoon::survey
