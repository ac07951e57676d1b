#pragma once

#include <pontoon/observers/observer.h>

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

namespace pontoon
{
/// What `--set 'Body/Draft=0.7'` says.
struct Override
{
  std::string key;
  std::string value;
};

/// A parameter file, read and checked, with its model, wave and observers prepared. Nothing is
/// computed or written yet. A case runs once; with() makes a fresh one. Cases share no state, so
/// each may run on a thread of its own.
class Case
{
public:
  /// Throws an InputError that names file, line, cause and cure. @p own lets a program use the
  /// plugins that it registers itself.
  static Case from_file(const std::filesystem::path &file,
                        const std::vector<Override> &overrides = {},
                        const Registrations &own = local_registrations());

  /// The same from the text of a .prm file, with paths relative to the working directory.
  static Case from_text(const std::string &text, const std::vector<Override> &overrides = {},
                        const Registrations &own = local_registrations());

  /// The same input with further overrides.
  Case with(const std::vector<Override> &overrides) const;

  Case(Case &&other) noexcept;
  Case &operator=(Case &&other) noexcept;
  ~Case();

  const Setting &setting() const;
  const Wave &wave() const;
  const Plan &plan() const;
  Model &model();

  /// A parameter's value as parameters.prm has it.
  std::string value(const std::string &key) const;

  /// Repeated keys, ignored settings and the like.
  const std::vector<std::string> &warnings() const;

  /// The driver's view, which is not part of the public interface.
  struct Contents;
  Contents &contents() const { return *implementation; }

private:
  explicit Case(std::unique_ptr<Contents> contents);
  std::unique_ptr<Contents> implementation;
};
} // namespace pontoon
