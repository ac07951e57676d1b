#pragma once

#include <pontoon/observers/observer.h>

#include "output/csv_file.h"
#include "signals/history.h"

namespace pontoon
{
/// The time in which the flow changes markedly: sqrt(depth / gravity), or less for short waves.
double time_scale(const Context &context);

/// The greatest of 1, 2 and 5 times a power of ten that does not exceed @p value.
double round_down(double value);

/// @p value, if it is finite. Otherwise this throws a RangeError that names it as @p what.
double require_finite(double value, const char *what, double time);

/// The level, or no_value. Throws a RangeError if the model's is not finite.
double level_at(const Flow &flow, Position position);

/// A load's unit in SI, which in two dimensions is per metre of width.
std::string per_width(const Setting &setting, const std::string &unit);

/// "bodies[2].name"
std::string body_key(std::size_t body, const std::string &name);

/// Whether to sample what is too dear for each of very many short steps, such as the loads.
class Pace
{
public:
  Pace() = default;
  explicit Pace(const Context &context);

  bool due(double time, double last_sample) const { return time - last_sample >= interval; }

  /// Whether the state in which a run has ended is sound, and worth one more sample.
  bool due_at_end(double time, double last_sample, const Summary &summary) const
  {
    return summary.status != Status::stopped && time - last_sample > 1e-6 * interval;
  }

private:
  double interval = 0;
};

/// A CSV file with the first channels of a History at the multiples of `Output/Record interval`.
class Record
{
public:
  void declare(Parameters &parameters);

  /// Throws an InputError if the file would be too large.
  void prepare(const Context &context, std::size_t n_columns);

  void open(const std::filesystem::path &directory, const std::string &name,
            const Communicator &communicator, const std::vector<std::string> &columns);
  /// For a channel that cannot be negative, where the curve through its samples may dip below 0.
  void keep_positive(std::size_t channel) { positive.push_back(channel); }

  void add(const Span &span);
  void close() { file.close(); }
  void serialize(Archive &archive);

private:
  std::optional<double> chosen_interval;
  double interval = 0;
  std::int64_t n_rows = 0;
  std::vector<double> row;
  std::vector<std::size_t> positive;
  CsvFile file;
};
} // namespace pontoon
