#pragma once

#include "models/linear/immersion.h"
#include "models/linear/slow_pose.h"
#include "models/linear/spectrum.h"

#include <pontoon/base/archive.h>
#include <pontoon/observers/summary.h>

namespace pontoon::linear
{
/// Watches for what linear radiation and diffraction cannot know.
class Limits
{
public:
  Limits(const Setting &setting, const Wave &wave, const Spectrum &spectrum)
      : setting(setting), wave(wave), spectrum(spectrum)
  {
  }

  void observe(double time, const std::vector<Immersion::Result> &bodies,
               const std::vector<SlowPose> &poses, const Connections &connections);

  /// Doubts the figures that it touches, and names the stretch of time to run in Pot.
  void judge(Summary &summary) const;

  void serialize(Archive &archive);

private:
  struct Worst
  {
    double size = 0, time = 0, body = 0;
  };
  std::string advice(const Worst &worst) const;
  void name_stretch(Summary &summary) const;
  void judge_waves(Summary &summary) const;

  const Setting &setting;
  const Wave &wave;
  const Spectrum &spectrum;
  Worst dry_keel, wet_deck, tension;

  /// How far a body has left the place among the others that its coefficients are for, over what
  /// they bear.
  Worst straying;
};
} // namespace pontoon::linear
