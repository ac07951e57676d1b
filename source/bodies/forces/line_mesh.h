#pragma once

#include <pontoon/setting/setting.h>

namespace pontoon
{
/// A line as straight elements, with all but their stiffness lumped at the nodes between them. Node
/// 0 is the anchor. The elements of a line that lies on the bed are shortest where it hangs.
struct LineMesh
{
  /// At a @p fineness of 1 there are some 30 to 70 elements.
  LineMesh(const Setting &setting, const Line &line, double fineness);

  struct Node
  {
    /// From the anchor, without tension.
    double distance = 0;

    /// Its weight is that in water.
    double weight = 0;
    double mass = 0;
    double displaced_mass = 0;

    /// Across the line and along it. The drag is this times the square of the speed.
    std::array<double, 2> added_mass{}, drag{};

    /// The height over which it leaves the water while the line lies level.
    double thickness = 0;
  };
  std::vector<Node> nodes;

  /// By element, the tension per unit of stretch.
  std::vector<double> stiffnesses;

  double length(std::size_t element) const
  {
    return nodes[element + 1].distance - nodes[element].distance;
  }

  /// The height of what hangs, a time in which its motion changes markedly, and a tension that is
  /// small for this line.
  double height;
  double time_scale;
  double least_tension;
};

/// The water that a part of a line displaces, from its mass and its weight in water.
inline double displaced_mass(const Setting &setting, double mass, double weight)
{
  return std::max(mass - weight / setting.gravity, 0.);
}
} // namespace pontoon
