#pragma once

#include "support/jobs/dice.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

namespace pontoon::testing
{
/// A number as a user would write it.
inline std::string typed(double value)
{
  return fmt::format("{:.6g}", value);
}

/// A list of them, or a row of a table.
inline std::string typed(const std::vector<double> &values)
{
  return fmt::format("{:.6g}", fmt::join(values, ", "));
}

/// What later topics need to know of a body.
struct DrawnBody
{
  std::string name;
  Dice dice;
  std::string motion{};
  Interval x{}, y{};
  double draft = 0;

  /// Its displaced volume over that of the box round it.
  double fullness = 1;
  bool is_shaped = false;
  std::string mooring{};

  bool moves_freely() const { return motion == "free"; }
  bool floats() const { return motion == "free" || motion == "free heave"; }
  bool may_turn() const { return motion == "free" || motion == "forced"; }
};

/// A job while it is drawn. Each topic adds its keys, and notes here what later ones depend on.
/// From left to right the basin has the wave's own stretch, the bed's change, the site with its
/// bodies, and perhaps a beach.
struct Scene
{
  Scene(unsigned int seed, const Constraints &constraints) : dice(seed, constraints)
  {
    job.seed = seed;
  }

  void set(const std::string &key, const std::string &value)
  {
    job.settings.push_back({key, value});
  }
  void set(const std::string &key, double value) { set(key, typed(value)); }

  /// Sets a key to one of the values.
  std::string choose(const std::string &key, const std::vector<std::string> &values)
  {
    set(key, dice.choose(key, values));
    return job.settings.back().value;
  }

  /// Sets a key, at these odds, to one of the values.
  void sometimes(double odds, const std::string &key, const std::vector<std::string> &values)
  {
    if (dice.has(key, odds))
      choose(key, values);
  }

  /// Sets a key, at these odds, to a number between two.
  void sometimes(double odds, const std::string &key, double low, double high)
  {
    if (dice.has(key, odds))
      set(key, dice.between(key, low, high));
  }

  /// Makes a key name a file with this content.
  void set_file(const std::string &key, const std::string &extension, const std::string &content)
  {
    std::string name = key + extension;
    std::replace_if(
        name.begin(), name.end(), [](char c) { return c == '/' || c == ' '; }, '_');
    job.files[name] = content;
    set(key, name);
  }

  template <typename Property>
  bool any_body(const Property &property) const
  {
    return std::any_of(bodies.begin(), bodies.end(),
                       [&](const DrawnBody &body) { return std::invoke(property, body); });
  }

  bool spans_basin(const DrawnBody &body) const { return body.y.length() == width; }
  bool is_barred() const
  {
    return any_body([&](const DrawnBody &body) { return spans_basin(body); });
  }

  bool is_pot() const { return model == "pot"; }
  bool is_single_wave() const { return !waves_enter && wave != "none"; }

  /// Of a body, and in 2D of a unit of its width.
  double displaced_mass(const DrawnBody &body) const
  {
    return density * body.fullness * body.draft * body.x.length() * (is_3d ? body.y.length() : 1);
  }

  static constexpr double gravity = 9.81;

  Job job;
  Dice dice;

  std::string model;
  bool is_3d = false;
  bool is_response = false;
  double density = 1000;

  /// The kind of bed, its depth where the wave starts and at the site, and the least on the way.
  std::string bed;
  double depth = 0, site_depth = 0, least_depth = 0;

  /// The depth as a formula, and the x of its corners.
  std::string bed_formula;
  std::vector<double> corners;

  /// The wave's type, its height from trough to crest, and how far it reaches from its crest.
  std::string wave;
  bool waves_enter = false;
  double height = 0, wavelength = 0, period = 0, reach = 0;

  std::vector<DrawnBody> bodies;
  int n_lines = 0;

  /// The x up to which the basin has been laid out, and at last its length.
  double length = 0;
  double width = 0;
  bool has_beach = false;
  bool has_open_sides = false;

  double duration = 0;
};

// The topics, in the order in which they are drawn.
void draw_model(Scene &scene);
void draw_site(Scene &scene);
void draw_wave_scales(Scene &scene);
void draw_bed(Scene &scene);
void draw_bodies(Scene &scene);
void draw_basin(Scene &scene);
void write_bed(Scene &scene);
void draw_wave(Scene &scene);
void draw_moorings(Scene &scene);
void draw_berths(Scene &scene);
void draw_duration(Scene &scene);
void draw_numerics(Scene &scene);
void draw_output(Scene &scene);
void draw_response(Scene &scene);

/// Part of draw_bodies().
void draw_motion(Scene &scene, const DrawnBody &body);
} // namespace pontoon::testing
