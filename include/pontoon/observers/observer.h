#pragma once

#include <pontoon/models/model.h>
#include <pontoon/observers/summary.h>

#include <filesystem>
#include <limits>

namespace pontoon
{
/// The run that an observer belongs to. All of it outlives the observer.
struct Context
{
  const Setting &setting;
  const Wave &wave;
  const Model &model;
  const Plan &plan;
};

/// Watches a run. Every registered observer takes part in every run, on every rank.
class Observer : public Plugin
{
public:
  static constexpr const char *kind = "observer";

  /// Checks its parameters, and throws InputError. `check` stops after this, so it writes nothing.
  virtual void prepare(const Context & /*context*/) {}

  /// Called after Model::start(), and after serialize() when a run resumes. The directory exists,
  /// or is empty if the run is to write no files.
  virtual void start(const std::filesystem::path & /*directory*/,
                     const Communicator & /*communicator*/)
  {
  }

  /// The next time after the last observe() on which a step has to end exactly.
  virtual double next_time() const { return std::numeric_limits<double>::infinity(); }

  /// Called at time zero and after every step.
  virtual void observe(const Flow &flow) = 0;

  /// Called however the run ends. The summary has its status already.
  virtual void finish(Summary & /*summary*/) {}

  /// Stores or restores whatever a resumed run needs to give the same results.
  virtual void serialize(Archive & /*archive*/) {}
};
} // namespace pontoon
