#include "driver/checkpoint.h"

#include <pontoon/base/errors.h>

#include "output/checksum.h"
#include "output/files.h"

#include <fmt/format.h>

#include <cstring>

namespace pontoon
{
namespace fs = std::filesystem;

namespace
{
static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "Checkpoints are little-endian.");

constexpr std::string_view any_format = "pontoon checkpoint ";
constexpr std::string_view first_line = "pontoon checkpoint 2\n";
constexpr std::size_t word = sizeof(std::uint64_t);

template <typename Number>
std::string_view bytes_of(const Number *numbers, std::size_t count = 1)
{
  return {reinterpret_cast<const char *>(numbers), count * sizeof(Number)};
}

std::uint64_t word_at(std::string_view bytes)
{
  std::uint64_t number = 0;
  std::memcpy(&number, bytes.data(), word);
  return number;
}

[[noreturn]] void damaged(const fs::path &file, const char *how)
{
  throw InputError(fmt::format("The checkpoint {} is damaged: {}.", file.string(), how));
}

/// Cuts one length and that many bytes off the front.
std::string take(std::string_view &rest, const fs::path &file)
{
  if (rest.size() < word || word_at(rest) > rest.size() - word)
    damaged(file, "an entry runs past its end");
  std::string piece(rest.substr(word, word_at(rest)));
  rest.remove_prefix(word + piece.size());
  return piece;
}
} // namespace

Checkpoint Checkpoint::read(const fs::path &file)
{
  const std::string content = read_file(file);
  std::string_view rest = content;
  if (rest.size() < first_line.size() + word || rest.substr(0, any_format.size()) != any_format)
    damaged(file, "it does not begin as one");
  rest.remove_suffix(word);
  if (word_at(std::string_view(content).substr(rest.size())) != crc32(rest))
    damaged(file, "its checksum does not match");
  Checkpoint checkpoint;
  if (rest.substr(0, first_line.size()) == "pontoon checkpoint 1\n")
    checkpoint.format = 1;
  else if (rest.substr(0, first_line.size()) != first_line)
    throw InputError(
        fmt::format("The checkpoint {} has the format of a later Pontoon.", file.string()));
  rest.remove_prefix(first_line.size());

  checkpoint.origin = file;
  while (!rest.empty())
  {
    const std::string name = take(rest, file);
    checkpoint.entries[name] = take(rest, file);
  }
  return checkpoint;
}

std::optional<Checkpoint> Checkpoint::newest(const fs::path &directory, std::string &warning)
{
  std::string faults;
  for (const char *name : {"checkpoint", "checkpoint.previous"})
    try
    {
      if (!fs::exists(directory / name))
        continue;
      Checkpoint checkpoint = read(directory / name);
      if (!faults.empty())
        warning = fmt::format("{}The run goes on from {}.", faults, checkpoint.origin.string());
      return checkpoint;
    }
    catch (const std::runtime_error &error)
    {
      faults += std::string(error.what()) + ' ';
    }
  if (!faults.empty())
    throw InputError(faults + "Run without --resume to start again.");
  return {};
}

void Checkpoint::save(const fs::path &directory, bool keep_previous) const
{
  std::string content(first_line);
  for (const auto &[name, bytes] : entries)
    for (const std::string *piece : {&name, &bytes})
    {
      const std::uint64_t length = piece->size();
      content.append(bytes_of(&length)).append(*piece);
    }
  const std::uint64_t checksum = crc32(content);
  content.append(bytes_of(&checksum));

  // At every moment at least one of the two names is a whole checkpoint.
  write_atomically(directory / "checkpoint.next", content, Durability::survives_power_loss);
  if (keep_previous && fs::exists(directory / "checkpoint"))
    fs::rename(directory / "checkpoint", directory / "checkpoint.previous");
  fs::rename(directory / "checkpoint.next", directory / "checkpoint");
  synchronize_directory(directory);
}

Checkpoint &Checkpoint::section(const std::string &name)
{
  prefix = name + ':';
  return *this;
}

bool Checkpoint::has_section(const std::string &name) const
{
  const auto first = entries.lower_bound(name + ':');
  return first != entries.end() && first->first.rfind(name + ':', 0) == 0;
}

bool Checkpoint::contains(const std::string &name) const
{
  return entries.count(prefix + name) > 0;
}

std::vector<std::string> Checkpoint::names() const
{
  std::vector<std::string> found;
  for (const auto &entry : entries)
    if (entry.first.rfind(prefix, 0) == 0)
      found.push_back(entry.first.substr(prefix.size()));
  return found;
}

void Checkpoint::store(const std::string &name, char type, std::string_view bytes)
{
  if (!entries.emplace(prefix + name, std::string(1, type).append(bytes)).second)
    throw std::logic_error(fmt::format("\"{}{}\" is stored twice in a checkpoint.", prefix, name));
}

std::string_view Checkpoint::stored(const std::string &name, char type) const
{
  const auto entry = entries.find(prefix + name);
  if (entry == entries.end() || entry->second[0] != type)
    throw InputError(fmt::format("The checkpoint {} lacks \"{}{}\", so other versions of the "
                                 "plugins wrote it. Run without --resume to start again.",
                                 origin.string(), prefix, name));
  return std::string_view(entry->second).substr(1);
}

template <typename Number>
void Checkpoint::exchange(const std::string &name, char type, Number &value)
{
  if (restoring())
    stored(name, type).copy(reinterpret_cast<char *>(&value), sizeof(value));
  else
    store(name, type, bytes_of(&value));
}

void Checkpoint::operator()(const std::string &name, double &value)
{
  exchange(name, 'd', value);
}

void Checkpoint::operator()(const std::string &name, std::int64_t &value)
{
  exchange(name, 'i', value);
}

void Checkpoint::operator()(const std::string &name, std::string &value)
{
  if (restoring())
    value = stored(name, 's');
  else
    store(name, 's', value);
}

void Checkpoint::operator()(const std::string &name, std::vector<double> &values)
{
  if (!restoring())
  {
    store(name, 'v', bytes_of(values.data(), values.size()));
    return;
  }
  const std::string_view bytes = stored(name, 'v');
  values.resize(bytes.size() / sizeof(double));
  bytes.copy(reinterpret_cast<char *>(values.data()), values.size() * sizeof(double));
}
} // namespace pontoon
