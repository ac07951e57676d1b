#include <pontoon/waves/wave.h>

class SecondSolitary : public pontoon::Wave
{
  void prepare(const pontoon::Setting & /*setting*/) override {}
  pontoon::WaveScales scales() const override { return {}; }
};

PONTOON_REGISTER(SecondSolitary, "solitary", "Takes the name of a built-in wave.");
