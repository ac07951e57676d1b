#include "setting/description.h"

#include "base/constants.h"
#include "mechanics/restraints.h"
#include "mechanics/statics.h"
#include "text/text.h"

#include <fmt/core.h>

namespace pontoon
{
std::vector<std::string> describe_equilibrium(const Setting &setting)
{
  std::vector<std::string> sentences;
  for (std::size_t index = 0; index < setting.bodies.size(); ++index)
  {
    const Body &body = setting.bodies[index];
    if (body.motion != Motion::free)
      continue;
    sentences.push_back(
        fmt::format("{} rests from x = {:.6g} to {:.6g}, with a draft of {:.4g}, a trim of {:.3g} "
                    "degrees and a "
                    "metacentric height of {:.4g}.",
                    body.name, body.x.begin, body.x.end, -bounds(tall_outline(body)).y.begin,
                    freedom(body, plane::pitch).settlement * 180 / pi, metacentric_height(body)));

    const Triple frequencies = natural_frequencies(setting, index);
    std::vector<std::string> periods;
    for (const std::size_t motion : plane::motions)
      if (freedom(body, motion).is_free)
        periods.push_back(
            frequencies[motion] > 0
                ? fmt::format("{:.3g} in {}", 2 * pi / frequencies[motion], plane::names[motion])
                : fmt::format("none in {}", plane::names[motion]));
    sentences.push_back(fmt::format("Its natural periods are about: {}.", text::join(periods)));
  }

  for (const Line &line : setting.lines)
  {
    const Catenary catenary = catenary_of(setting, line, {});
    sentences.push_back(fmt::format("{} has a pretension of {:.5g}, of which {:.5g} is level; a "
                                    "length of {:.4g} lies on the bed.",
                                    line.name, catenary.tension(), std::abs(catenary.force().x),
                                    catenary.lying_length()));
  }
  return sentences;
}
} // namespace pontoon
