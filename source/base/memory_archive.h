#pragma once

#include <pontoon/base/archive.h>

#include <map>
#include <variant>

namespace pontoon
{
/// Hands a state from one object to another: store it, set `is_restoring`, and restore it.
class MemoryArchive : public Archive
{
public:
  bool restoring() const override { return is_restoring; }
  bool contains(const std::string &name) const override { return entries.count(name) > 0; }

  void operator()(const std::string &name, double &value) override { exchange(name, value); }
  void operator()(const std::string &name, std::int64_t &value) override { exchange(name, value); }
  void operator()(const std::string &name, std::string &value) override { exchange(name, value); }
  void operator()(const std::string &name, std::vector<double> &values) override
  {
    exchange(name, values);
  }

  bool is_restoring = false;
  std::map<std::string, std::variant<double, std::int64_t, std::string, std::vector<double>>>
      entries;

private:
  template <typename Value>
  void exchange(const std::string &name, Value &value)
  {
    if (is_restoring)
      value = std::get<Value>(entries.at(name));
    else
      entries[name] = value;
  }
};
} // namespace pontoon
