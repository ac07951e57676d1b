#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace pontoon
{
/// The part of a checkpoint that belongs to one model or observer. One function lists the state by
/// name, and the archive either stores or restores it, to the last bit.
class Archive
{
public:
  virtual ~Archive() = default;

  virtual bool restoring() const = 0;

  /// Whether a checkpoint being restored has this entry, for state added in a later version.
  virtual bool contains(const std::string &name) const = 0;

  virtual void operator()(const std::string &name, double &value) = 0;
  virtual void operator()(const std::string &name, std::int64_t &value) = 0;
  virtual void operator()(const std::string &name, std::string &value) = 0;
  virtual void operator()(const std::string &name, std::vector<double> &values) = 0;
};
} // namespace pontoon
