#pragma once

#include <pontoon/base/geometry.h>

#include <unordered_map>

namespace pontoon::linear
{
/// Remembers a value for each position. Observers ask for the same positions in the same order in
/// every step, so it first tries the one that came next the last time.
template <typename Value>
class ByPosition
{
public:
  /// Positions that move, as those on a line do, would fill the memory: past @p most it starts
  /// anew.
  explicit ByPosition(std::size_t most) : most(most) {}
  ByPosition(const ByPosition &) = delete;
  ByPosition &operator=(const ByPosition &) = delete;

  /// It holds until the next call.
  template <typename Make>
  const Value &at(Position position, const Make &make)
  {
    const Key key{position.x, position.y};
    if (last != nullptr && last->next != nullptr && last->next->key == key)
      return (last = last->next)->value;
    if (entries.size() > most)
    {
      entries.clear();
      last = nullptr;
    }
    auto found = entries.find(key);
    if (found == entries.end())
      found = entries.emplace(key, Entry{key, make(), nullptr}).first;
    if (last != nullptr)
      last->next = &found->second;
    return (last = &found->second)->value;
  }

private:
  using Key = std::pair<double, double>;
  struct Hash
  {
    std::size_t operator()(const Key &key) const
    {
      return 3 * std::hash<double>()(key.first) + std::hash<double>()(key.second);
    }
  };
  struct Entry
  {
    Key key;
    Value value;
    Entry *next;
  };

  std::size_t most;
  std::unordered_map<Key, Entry, Hash> entries;
  Entry *last = nullptr;
};
} // namespace pontoon::linear
