// The wave, and how long the run lasts.

#include "base/constants.h"
#include "support/jobs/scene.h"
#include "waves/dispersion.h"

namespace pontoon::testing
{
namespace
{
bool is_solitary(const Scene &scene)
{
  return scene.wave == "solitary" || scene.wave == "exact solitary";
}

void draw_single_wave_scales(Scene &scene)
{
  const Dice &dice = scene.dice;
  if (is_solitary(scene))
  {
    // It reaches to where it has 1% of its height.
    scene.height =
        scene.least_depth * dice.between("solitary amplitude", scene.is_3d ? 0.15 : 0.04, 0.45);
    const double amplitude = scene.height / scene.depth;
    scene.reach = 3 * scene.depth / std::sqrt(0.75 * amplitude / (1 + amplitude));
    scene.wavelength = scene.reach;
    return;
  }
  scene.height = scene.least_depth * dice.between("long amplitude", 0.02, 0.2);
  scene.wavelength = scene.depth * dice.between("long wavelength", 8, scene.is_3d ? 12 : 25);
  scene.reach = (scene.wave == "n wave" ? 1.2 : 0.6) * scene.wavelength;
}

/// SGN and SV get longer waves, though not all are long enough for them.
void draw_train_scales(Scene &scene)
{
  const Dice &dice = scene.dice;
  const double depths = scene.is_pot() ? dice.between("train wavelength", scene.is_3d ? 5 : 2.5, 14)
                                       : dice.between("long train wavelength", 8, 25);
  scene.wavelength = depths * scene.depth;
  scene.reach = scene.wavelength * dice.between("lead", 0.2, scene.is_3d ? 0.25 : 0.5);
  scene.height = std::min(0.05 * scene.wavelength, 0.3 * scene.least_depth) *
                 dice.between("train height", dice.has("storm", 0.4) ? 0.6 : 0.1, 1);

  // A seiche or a tsunami is far longer than the basin.
  if ((scene.wave == "regular" || scene.wave == "record") && !scene.is_3d &&
      dice.has("very long waves", 0.15))
  {
    scene.wavelength = scene.depth * dice.between("very long wavelength", 30, 150);
    scene.height /= 3;
  }
}

void draw_single_wave(Scene &scene)
{
  scene.set("Wave/Amplitude", scene.height);
  scene.set("Wave/Position", scene.reach);
  if (!is_solitary(scene))
    scene.set("Wave/Wavelength", scene.wavelength);
  if (scene.wave == "n wave")
    scene.choose("Wave/Leading", {"trough", "crest"});

  const bool is_closed = scene.job.value("Basin/Left end") == "wall" &&
                         scene.job.value("Basin/Right end") == "wall" && !scene.has_open_sides;
  if (scene.is_3d && !scene.is_response && is_closed && !scene.is_barred())
    scene.sometimes(0.6, "Wave/Heading", 5, 20);
  else if (scene.job.value("Basin/Left end") == "wall")
    scene.sometimes(0.1, "Wave/Direction", {"left"});
}

/// A hump at rest or on its way, or a dam that breaks.
void draw_function(Scene &scene)
{
  const std::string across = scene.is_3d ? fmt::format(" * cos(y / {})", typed(scene.width)) : "";
  const std::string level =
      !scene.is_pot() && scene.dice.has("dam break", 0.3)
          ? fmt::format("if(x < {}, {}, 0)", typed(scene.reach), typed(scene.height))
          : fmt::format("{} * exp(-((x - {}) / {})^2){}", typed(scene.height), typed(scene.reach),
                        typed(scene.reach / 3), across);
  scene.set("Wave/Level", level);
  if (scene.dice.has("moving hump", 0.5))
    scene.set("Wave/Velocity", typed(std::sqrt(Scene::gravity / scene.depth)) + " * " + level);
}

void draw_regular_waves(Scene &scene)
{
  scene.set("Wave/Amplitude", scene.height / 2);
  if (scene.dice.has("given wavelength", 0.25))
    scene.set("Wave/Wavelength", scene.wavelength);
  else
    scene.set("Wave/Period", scene.period);
  scene.sometimes(0.25, "Wave/Shape", {"sine", "steady"});
}

/// Bretschneider's spectrum.
void draw_spectrum_file(Scene &scene)
{
  const bool is_named = scene.dice.has("named columns", 0.4);
  std::string table = is_named ? "frequency, spread, buoy 2" : "frequency, density";
  for (int row = 10; row <= 50; ++row)
  {
    const double ratio = row / 20., frequency = ratio / scene.period;
    const double density = 5. / 16 * scene.height * scene.height * scene.period *
                           std::pow(ratio, -5) * std::exp(-1.25 * std::pow(ratio, -4));
    table += '\n' + (is_named ? typed({frequency, 25, density}) : typed({frequency, density}));
  }
  scene.set_file("Wave/File", ".csv", table);
  if (is_named)
    scene.set("Wave/Column", "buoy 2");
}

void draw_sea(Scene &scene)
{
  if (scene.wave == "spectrum")
    draw_spectrum_file(scene);
  else
  {
    scene.set("Wave/Significant height", scene.height);
    scene.set("Wave/Period", scene.period);
    scene.sometimes(0.4, "Wave/Peak enhancement", 1, 7);
  }
  scene.set("Wave/Seed", std::to_string(scene.job.seed));
  scene.sometimes(0.15, "Wave/Time offset", 10 * scene.period, 1000 * scene.period);
  scene.sometimes(scene.is_3d ? 1 : 0.5, "Wave/Components", {"20", "40", "60"});
  if (scene.dice.has("cut spectrum", scene.is_3d ? 1 : 0.7))
    scene.set("Wave/Shortest period", scene.period * scene.dice.between("cut", 0.55, 0.75));
  if (scene.has_open_sides)
    scene.sometimes(0.5, "Wave/Spreading", 5, 15);
}

/// A group of waves, as a gauge with its own clock and datum has logged it.
void draw_record(Scene &scene)
{
  const Dice &dice = scene.dice;
  const bool is_raw = dice.has("raw record", 0.5);
  const double start = is_raw ? dice.between("clock", 10, 1000) : 0;
  const double datum = is_raw ? dice.between("datum", 0.5, 5) : 0;
  const double spread = dice.between("group", 0.3, scene.is_3d ? 0.4 : 1.2),
               phase = dice.evenly("phase", 0, 2 * pi);
  std::string table = is_raw ? "sample, clock, P1" : "time, level";
  for (int row = 0; row < 32 * 6 * spread; ++row)
  {
    const double periods = row / 32., time = start + periods * scene.period;
    const double level = datum + scene.height / 2 * std::cos(2 * pi * periods + phase) *
                                     std::exp(-std::pow(periods / spread - 3, 2));
    table += '\n' + (is_raw ? typed({1. * row, time, level}) : typed({time, level}));
  }
  scene.set_file("Wave/File", ".csv", table);
  scene.sometimes(0.2, "Wave/Shortest period", 0.2 * scene.period, 0.4 * scene.period);
  if (!is_raw)
    return;
  scene.set("Wave/Time column", "clock");
  scene.set("Wave/Column", "P1");
  scene.set("Wave/Start time", start + 0.3 * spread * scene.period);
  scene.set("Wave/End time", start + 5.5 * spread * scene.period);
  if (dice.has("tide", 0.3))
    scene.set("Wave/Tide", "remove");
  else
    scene.set("Wave/Offset", datum);
}

void draw_train(Scene &scene)
{
  scene.wave == "regular" ? draw_regular_waves(scene) : draw_sea(scene);
  if (scene.dice.has("short ramp", scene.is_3d ? 1 : 0.3))
    scene.set("Wave/Ramp time",
              scene.period * scene.dice.between("ramp", 1, 3) / (scene.is_3d ? 3 : 1));
  if (scene.has_open_sides && scene.dice.has("heading", 0.7))
    scene.set("Wave/Heading", scene.dice.evenly("Wave/Heading", -40, 40));
}
} // namespace

void draw_wave_scales(Scene &scene)
{
  scene.wave =
      scene.choose("Wave/Type", {"solitary", "solitary", "exact solitary", "cosine", "simple wave",
                                 "n wave", "function", "regular", "regular", "regular", "jonswap",
                                 "jonswap", "spectrum", "record", "none"});
  scene.waves_enter =
      std::set<std::string>{"regular", "jonswap", "spectrum", "record"}.count(scene.wave) != 0;

  // Without a wave these are the scales of the bodies' motion.
  scene.is_single_wave() ? draw_single_wave_scales(scene) : draw_train_scales(scene);
  scene.period = 2 * pi / linear_frequency(2 * pi / scene.wavelength, scene.depth, Scene::gravity);
}

void draw_wave(Scene &scene)
{
  if (scene.wave == "function")
    draw_function(scene);
  else if (scene.wave == "record")
    draw_record(scene);
  else if (scene.waves_enter)
    draw_train(scene);
  else if (scene.is_single_wave())
    draw_single_wave(scene);
}

void draw_duration(Scene &scene)
{
  const double depth = scene.site_depth, frequency = 2 * pi / scene.period;
  const double speed = linear_group_velocity(linear_wavenumber(frequency, depth, Scene::gravity),
                                             depth, Scene::gravity);

  // The wave passes under a body at once, and comes back from the right end.
  const double front = scene.bodies.empty() ? scene.length / 2 : scene.bodies.front().x.begin;
  const double back = scene.bodies.empty() ? scene.length / 2 : scene.bodies.back().x.end;
  scene.duration = (front + 2 * (scene.length - back) + 10 * depth) / speed +
                   (scene.is_single_wave() ? scene.reach / speed
                                           : scene.period * scene.dice.between("waves", 2, 6));

  // There is time only for its front to meet the bodies.
  if (scene.is_3d && scene.dice.has("short run", 1))
    scene.duration = std::sqrt(depth / Scene::gravity) * scene.dice.between("short run", 4, 7);
  scene.set("End time", scene.duration);
}
} // namespace pontoon::testing
