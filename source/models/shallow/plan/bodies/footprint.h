#pragma once

#include "bodies/multibody/element.h"
#include "models/shallow/plan/bodies/columns.h"
#include "models/shallow/plan/grid/mesh.h"

#include <pontoon/base/archive.h>

namespace pontoon::shallow::plan
{
/// One body on the grid. Each of its columns is shared among the nearest cells with bilinear
/// weights, and feels their levels. So it passes smoothly from cell to cell, and under a level
/// surface it has its exact hydrostatics in any place. All is over the density, and for this rank's
/// cells alone.
class Footprint
{
public:
  Footprint(const Mesh &mesh, const Body &body);

  /// In which all blocks have to be of the finest size, for place().
  Rectangle area(const Attitude &attitude) const;

  /// Shares out the columns. The blocks have their Cover.
  void place(const Attitude &attitude);

  /// Adds to the blocks' Cover, and finds the members below. For @p still water it takes the level
  /// as 0, and leaves the blocks alone.
  void press(const Attitude &attitude, bool still = false);

  /// Lets the air that press() has found spread by a cell in the next one, and under all of a keel
  /// that it has reached. All ranks call it.
  void keep_air(bool has_dry_keel);

  void serialize(Archive &archive, const std::string &name);

  /// Sets Cover::dip round the body, once the blocks' currents are known.
  void mark_dips(const Kinematics::OfBody &at) const;

  /// A cell that a hull presses on.
  struct Contact
  {
    Block *block;
    Index slot;
    std::size_t hull;

    /// The derivatives of the displaced volume by a shift of the body, and by a turn about its
    /// centre.
    SixDof normal;

    /// The covered area, its middle, the water's depth under it, and the length of the hull's edge
    /// in the cell times its outward normal.
    double area;
    Vector3 middle;
    double gap;
    Position edge;
  };
  std::vector<Contact> contacts;

  /// A foot that is at the bed.
  struct Touch
  {
    Vector3 point;
    double area, penetration;

    /// The gradient of the area by the body's place.
    Position slope;
  };
  std::vector<Touch> touches;

  /// By hull: the force of the levels, and its moment about the centre.
  std::vector<SixDof> forces;

  /// The displaced volume, the integral of the pressure over it, and the air under the keel.
  double volume = 0, energy = 0, air = 0;

  /// Of the hulls above the still surface: the air under them, and their wet area.
  double deck_air = 0, wet_deck = 0;

  const HullColumns columns;

  /// The bed bears a keel from this height over it, so that some water always stays between them.
  const double skin;

private:
  /// The part of a column in a cell, with the gradient of its area by the column's place.
  struct Share
  {
    int cell;
    double area;
    Position slope;
    Vector3 foot;
    bool is_keel;
  };

  struct Cell
  {
    Block *block = nullptr;
    Index slot = 0;
    double porosity = 0;

    /// Of all columns and the apron, which would be the cell's area but for their spacing.
    double area = 0;
    Position slope{};

    /// Whether much of it is open water, whether air can reach it, and whether it holds any.
    bool is_open = false, is_vented = true, has_air = false;
  };

  /// Over the wet columns of a hull in a cell.
  struct Sums
  {
    double area = 0, volume = 0;
    Position moment{}, slope{}, volume_slope{}, height_slope{};
  };

  void lay_window(const Rectangle &area);
  void share_out(const HullColumns::Column &column, const Attitude &attitude,
                 std::vector<Share> *list);
  static void merge(std::vector<Share> &list);
  void vent();
  void press_hull(std::size_t hull, const Attitude &attitude, bool still);
  void add_contact(std::size_t hull, int index, const Attitude &attitude);
  Position middle_of(int cell) const;

  const Mesh &mesh;
  const Body &body;
  const int level;
  const std::array<double, 2> width;

  /// The cells round the body, by rows.
  std::array<int, 2> first{}, size{};
  std::vector<Cell> cells;
  std::vector<Sums> sums;
  std::map<Key, std::shared_ptr<const Openings>> openings;

  /// By hull.
  std::vector<std::vector<Share>> shares;

  /// The column and the row of each cell that had air in the step before, on any rank. Without
  /// them air may be anywhere.
  std::optional<std::vector<double>> aired;
};
} // namespace pontoon::shallow::plan
