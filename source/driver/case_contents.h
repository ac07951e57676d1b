#pragma once

#include <pontoon/base/errors.h>
#include <pontoon/driver/case.h>

#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace pontoon
{
/// A table, record or script that a case reads.
struct DataFile
{
  /// The parameter that names it.
  std::string key;

  /// Absolute.
  std::filesystem::path path;

  /// Where a run keeps its copy, relative to the output directory: "inputs/bed.csv". No two
  /// files of a case share one.
  std::filesystem::path copy;

  /// Of its bytes.
  std::uint64_t hash = 0;
};

/// What the driver sees of a case.
struct Case::Contents
{
  Contents();
  ~Contents();

  /// A case for the frequency domain. It needs neither a Model nor an End time, and cannot be run.
  static Case timeless(const std::filesystem::path &file,
                       const std::vector<Override> &overrides = {},
                       const Registrations &own = local_registrations());

  /// The libraries, plugins and parameters that the pointers below refer to.
  struct Internals;
  std::unique_ptr<Internals> internals;

  /// The parameter file, absolute; empty for a case made from text.
  std::filesystem::path file;

  Setting setting;
  Plan plan;

  std::string model_name;
  Model *model = nullptr;
  std::string wave_name;
  Wave *wave = nullptr;

  struct NamedObserver
  {
    std::string name;
    Observer *observer;
  };

  /// Prepared, in the order of their names.
  std::vector<NamedObserver> observers;

  /// What the observers were prepared with.
  std::optional<Context> context;

  /// `Output/Directory`, as the user gave it: relative to the working directory.
  std::filesystem::path output_directory;

  /// In simulated time. Empty leaves it to the driver, and 0 asks for no checkpoints.
  std::optional<double> checkpoint_interval;

  /// Whether to draw report.html.
  bool report = true;

  /// Whether a CoarseGridRun follows the run.
  bool checks_resolution = true;

  std::vector<DataFile> data_files;
  std::vector<std::string> warnings;

  /// Every key in use, with a value that does not depend on its spelling. A data file's value is
  /// its hash, so a case equals the one read from its parameters.prm.
  std::map<std::string, std::string> fingerprint;

  /// What `check` prints of each table that was read, a line each.
  std::vector<std::string> table_notes;

  /// The text of parameters.prm: every key in use, with its description. It names the data files
  /// by DataFile::copy, so it belongs in a directory that has those copies. Its
  /// `Output/Directory` is the default, so that a repeat leaves the first run's folder alone.
  std::string parameters_text() const;

  /// The same without descriptions and with the data files' own paths, for `check`.
  std::string resolved_text() const;

  /// The error with the file and line that set its parameter in front. Case::from_file has done
  /// this already; it serves errors that a model or an observer throws later.
  InputError locate(const InputError &error) const;

  /// With its parameters set. Throws an InputError that lists the valid names.
  Plugin &plugin(const std::string &kind, const std::string &name) const;

  /// The names that `Model` may take, built-in ones and those of the case's libraries.
  std::vector<std::string> model_names() const;

  /// The key as it is declared, whatever the letter case and spacing of @p key. Throws an
  /// InputError that suggests the nearest if there is none.
  std::string declared_key(const std::string &key) const;
};

enum class ListingFormat
{
  prm,
  json,
  markdown
};

/// Every parameter with its default and description. A @p file, which may be empty, and
/// @p overrides contribute their `Additional shared libraries` and nothing else.
std::string list_parameters(ListingFormat format, const std::filesystem::path &file = {},
                            const std::vector<Override> &overrides = {},
                            const Registrations &own = local_registrations());

/// Every model, wave, observer, geometry and Laplace solver, with its description.
std::string list_plugins(const std::filesystem::path &file = {},
                         const std::vector<Override> &overrides = {},
                         const Registrations &own = local_registrations());

/// Splits the argument of `--set`, "Body/Draft=0.7". Throws InputError.
Override parse_override(const std::string &assignment);
} // namespace pontoon
