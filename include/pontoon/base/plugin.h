#pragma once

#include <pontoon/base/parameters.h>

#include <memory>
#include <vector>

namespace pontoon
{
/// Raised whenever a library built against earlier headers has to be compiled again.
constexpr int binary_interface_version = 3;

/// What all kinds of plugin have in common. Each case owns one object of every registered class, so
/// constructors should be cheap and nothing needs to be static.
class Plugin
{
public:
  virtual ~Plugin() = default;
  virtual void declare(Parameters & /*parameters*/) {}
};

/// What PONTOON_REGISTER records of a class.
struct Registration
{
  const char *kind;
  const char *name;
  const char *description;
  std::unique_ptr<Plugin> (*create)();
};

using Registrations = std::vector<Registration>;

/// The registrations of the calling library or program alone, complete once it is loaded.
__attribute__((visibility("hidden"))) inline Registrations &local_registrations()
{
  static Registrations registrations;
  return registrations;
}

/// Serves PONTOON_REGISTER.
template <typename Class>
__attribute__((visibility("hidden"))) bool register_plugin(const char *name,
                                                           const char *description)
{
  local_registrations().push_back({Class::kind, name, description, []() -> std::unique_ptr<Plugin> {
                                     return std::make_unique<Class>();
                                   }});
  return true;
}
} // namespace pontoon

/// The entry point of a plugin library: its registrations, or null if it was built for another
/// binary interface than the caller's.
extern "C" __attribute__((used, visibility("default"))) inline const pontoon::Registrations *
pontoon_registrations(int interface_version)
{
  return interface_version == pontoon::binary_interface_version ? &pontoon::local_registrations()
                                                                : nullptr;
}

#define PONTOON_JOIN_TOKENS(a, b) a##b
#define PONTOON_JOIN(a, b) PONTOON_JOIN_TOKENS(a, b)

/// Makes a Model, Wave, Observer, Geometry or LaplaceSolver available under a name. Built-in
/// classes and those of `Additional shared libraries` use the same line.
#define PONTOON_REGISTER(Class, name, description)                                                 \
  [[maybe_unused]] static const bool PONTOON_JOIN(pontoon_registered_, __COUNTER__) =              \
      ::pontoon::register_plugin<Class>(name, description)
