#pragma once

#include "signals/history.h"

#include <string>

namespace pontoon
{
/// The greatest value that some channels have had so far, with what tells whether it has passed.
class Peak
{
public:
  enum Of
  {
    value,
    negative,
    magnitude
  };

  /// Follows the greatest of the channels from @p first_channel on.
  explicit Peak(std::size_t first_channel = 0, Of measure = value, std::size_t n_channels = 1)
      : first_channel(first_channel), n_channels(n_channels), measure(measure)
  {
  }

  void add(const Span &span);

  /// Forgets all before @p time, which lies in the span, and adds the rest.
  void restart(const Span &span, double time);

  bool exists() const { return highest > nothing; }
  double height() const { return highest; }
  double time() const { return when; }

  /// Whether the signal has fallen clearly since.
  bool has_fallen() const;

  /// Whether an earlier crest, which did fall, was nearly as high.
  bool repeats() const;

  void serialize(Archive &archive, const std::string &name);

private:
  static constexpr double nothing = -std::numeric_limits<double>::infinity();

  void add(const Span &span, double from);
  void offer(double height, double time);
  double measured(double signal) const;

  std::size_t first_channel;
  std::size_t n_channels;
  Of measure;

  double highest = nothing;
  double when = 0;
  double lowest_since = nothing;
  double earlier_crest = nothing;
};
} // namespace pontoon
