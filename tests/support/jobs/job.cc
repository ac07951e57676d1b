#include "support/jobs/scene.h"

#include <fmt/ranges.h>

#include <fstream>

namespace pontoon::testing
{
Job draw_job(unsigned int seed, const Constraints &constraints)
{
  Scene scene(seed, constraints);
  for (const auto topic : {draw_model, draw_site, draw_wave_scales, draw_bed, draw_bodies,
                           draw_basin, write_bed, draw_wave, draw_moorings, draw_berths,
                           draw_duration, draw_numerics, draw_output, draw_response})
    topic(scene);
  return scene.job;
}

Constraints one_box()
{
  Constraints box;
  box.choices = {{"Model", {"pot", "sgn", "sv"}},
                 {"Wave/Type", {"solitary", "solitary", "exact solitary", "cosine", "regular"}},
                 {"bed", {"level"}},
                 {"bodies", {"1"}},
                 {"Motion", {"fixed", "fixed", "free heave"}},
                 {"Basin/Right end", {"wall", "wall", "wall", "open"}}};
  box.ranges = {{"depth", {0.05, 4000}},         {"solitary amplitude", {0.01, 0.6}},
                {"long amplitude", {0.01, 0.6}}, {"long wavelength", {6, 30}},
                {"train wavelength", {6, 30}},   {"long train wavelength", {6, 30}},
                {"train height", {0.07, 2}},     {"waves", {5, 5}},
                {"draft", {0.05, 0.95}},         {"least draft", {0, 0}},
                {"length", {0.1, 30}},           {"gap", {0.02, 30}}};
  box.features = {{{"Compatibility", 1}}};
  return box;
}

std::string plain_key(const std::string &key)
{
  const std::size_t slash = key.find('/');
  return slash == std::string::npos
             ? key
             : key.substr(0, key.find_last_not_of(" 0123456789", slash - 1) + 1) +
                   key.substr(slash);
}

std::string Job::value(const std::string &key) const
{
  for (const Override &setting : settings)
    if (setting.key == key)
      return setting.value;
  return {};
}

std::string Job::title() const
{
  std::string line = fmt::format("{}{}, {}", periods.empty() ? value("Model") : "response",
                                 value("Dimension") == "3" ? " in 3D" : "", value("Wave/Type"));
  for (const Override &setting : settings)
    if (std::filesystem::path(setting.key).filename() == "Motion")
      line += ", " + setting.value;
  return line;
}

std::string Job::text() const
{
  std::string lines = fmt::format("# Seed {}: {}\n# pontoon ", seed, title());
  if (periods.empty())
    lines += "run job.prm";
  else
    lines += fmt::format("response job.prm --periods '{}'", fmt::join(periods, ", "));
  if (!headings.empty())
    lines += fmt::format(" --headings '{}'", fmt::join(headings, ", "));
  for (const Override &setting : settings)
    lines += fmt::format("\nset {} = {}", setting.key, setting.value);
  return lines + '\n';
}

std::filesystem::path Job::write(const std::filesystem::path &directory) const
{
  create_directories(directory);
  const auto save = [&](const std::string &name, const std::string &content)
  {
    std::ofstream file;
    file.exceptions(std::ios::failbit | std::ios::badbit);
    file.open(directory / name);
    file << content;
    file.close();
  };
  for (const auto &[name, content] : files)
    save(name, content);
  save("job.prm", text());
  return directory / "job.prm";
}
} // namespace pontoon::testing
