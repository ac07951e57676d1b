#include <pontoon/waves/wave.h>

#include <cmath>

/// Water that is raised against the left wall and let go.
class Hump : public pontoon::Wave
{
  void declare(pontoon::Parameters &parameters) override
  {
    parameters.add("Wave/Amplitude", height, "The level at the wall.");
    parameters.add("Wave/Hump width", width, "Where the level has fallen to 1 / e of that.",
                   pontoon::Range::positive());
  }
  void prepare(const pontoon::Setting &setting) override { depth = setting.depth({0}); }
  pontoon::WaveScales scales() const override
  {
    return {height, depth, 2 * width, 8 * width, {}, 0};
  }
  double level(pontoon::Position position) const override
  {
    return height * std::exp(-std::pow(position.x / width, 2));
  }

  double height = 0, width = 1, depth = 0;
};

PONTOON_REGISTER(Hump, "hump", "A Gaussian hump of still water against the left wall.");
