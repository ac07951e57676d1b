#pragma once

#include <pontoon/base/archive.h>
#include <pontoon/setting/setting.h>

#include <memory>

namespace pontoon
{
struct LineMesh;

namespace bundle
{
struct NodeState;
struct Workshop;
} // namespace bundle

/// The water at a point, beside any steady current: its velocity, and the level over it.
struct WaterSample
{
  Vector3 velocity{};
  double level = 0;
};

/// The anchor and the fairlead of a line, or the forces on them.
using Ends = std::array<Vector3, 2>;

/// A few lines with inertia, drag, and contact and friction on the bed, by lumped masses and
/// Morison's forces. They step together by the backward differences of second order, which are
/// stable at any step and damp what that cannot resolve.
///
/// Arguments that are pointers have an entry for each line. Copies share their work space, so only
/// one of them may be in a step at a time.
class Cables
{
public:
  /// So many take no longer than one.
  static constexpr std::size_t most = 4;

  Cables(const Setting &setting, const std::vector<const Line *> &lines, double fineness);
  Cables(const Cables &);
  Cables &operator=(const Cables &);
  ~Cables();

  /// Brings them to rest in the current, without friction: from their present shape if they have
  /// one.
  void hang(const Ends *ends);

  /// Finds the forces() at a later time, and changes nothing else until accept_step(). Returns
  /// false if it has found no balance, which a shorter step will.
  bool try_step(double time, const Ends *ends);
  void accept_step();

  /// Takes the water at the points() of each line in turn, and returns the end of those samples.
  /// Between samples the water is extrapolated.
  const WaterSample *feel(double time, const WaterSample *samples);

  const Ends &forces(std::size_t line) const { return pulls[line]; }
  std::vector<Vector3> points(std::size_t line) const;

  /// Of its motion, its stretch and its weight in water, less a constant.
  double energy(std::size_t line) const;
  double lying_length(std::size_t line) const;

  /// How the bed resists small motions of a node, right after hang(). Its push leads by a time.
  struct BedSpring
  {
    Vector3 normal;
    double stiffness, lead;
  };
  BedSpring bed_spring(std::size_t line, std::size_t node) const;

  const LineMesh &mesh(std::size_t line) const;

  /// Returns false if the archive has that line with other elements, or not at all.
  bool serialize(Archive &archive, std::size_t line);

private:
  void lay_out(const Ends *ends);
  void find_beds();
  void take_forces();

  std::shared_ptr<bundle::Workshop> shop;
  std::vector<bundle::NodeState> nodes;
  std::array<Ends, most> pulls{};

  /// Of the nodes' two states, and of the last three samples of the water.
  std::array<double, 2> times{};
  std::array<double, 3> sample_times{};
};
} // namespace pontoon
