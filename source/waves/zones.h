#pragma once

#include <pontoon/waves/wave.h>

#include <functional>
#include <optional>

namespace pontoon
{
/// The level-bedded stretch of water beyond an open end, where a model adds
///
///     level_t    += -rate(x) (level    - that of the entering wave)
///     velocity_t += -rate(x) (velocity - that of the entering wave).
///
/// With one rate for both, long waves meet no change of impedance and are not reflected.
struct Zone
{
  /// The basin's end, and the wall that closes the zone.
  double inner = 0;
  double outer = 0;
  double depth = 0;
  double greatest_rate = 0;

  /// Whether it pulls on the potential itself, as at the sides and among waves with a heading.
  bool is_direct = false;

  /// Rises smoothly from 0 at the inner edge, and is 0 in the basin.
  double rate(double x) const;
};

/// The zones of a case, sized from its wave, or from its bodies' motion if it has none.
struct Zones
{
  /// See Model::wavenumber().
  using Wavenumber =
      std::function<std::optional<double>(double frequency, double depth, double gravity)>;

  /// Without a @p wavenumber the zones are for potential flow.
  Zones(const Setting &setting, const Wave &wave, const Wavenumber &wavenumber = {});

  std::optional<Zone> left;
  std::optional<Zone> right;

  /// Beyond open sides, where y takes the place of x.
  std::optional<Zone> near;
  std::optional<Zone> far;

  /// Whether entering waves have a heading.
  bool are_oblique = false;

  /// The x and the y of the basin together with its zones.
  Interval extent;
  Interval breadth;
};

/// The length of a zone in the depth at which these scales hold.
double zone_length(const WaveScales &scales);
} // namespace pontoon
