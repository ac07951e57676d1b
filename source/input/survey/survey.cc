#include "input/survey/survey.h"

#include "base/limits.h"
#include "input/text/text.h"
#include "input/text/text_file.h"

#include <fstream>

namespace pontoon::survey
{
namespace fs = std::filesystem;

bool is_grid(const fs::path &file)
{
  std::string start(16, ' ');
  std::ifstream(file, std::ios::binary).read(start.data(), start.size());
  const std::string first = text::lower(text::trim(start));
  for (const char *mark : {"ii*", "ii+", "cdf\1", "cdf\2", "cdf\5", "\x89hdf", "ncols", "nrows",
                           "dsaa", "dsbb", "dsrb"})
    if (text::starts_with(first, mark))
      return true;
  return start.compare(0, 3, "MM\0", 3) == 0;
}

std::vector<fs::path> sidecars_of(const fs::path &file)
{
  std::vector<fs::path> found;
  const auto look = [&](const fs::path &other)
  {
    if (std::error_code ignored; other != file && fs::is_regular_file(other, ignored))
      found.push_back(other);
  };
  for (const char *ending : {".aux.xml", ".msk"})
    look(file.string() + ending);
  for (const char *ending : {".prj", ".PRJ", ".tfw", ".TFW", ".tifw", ".tiffw", ".wld"})
    look(fs::path(file).replace_extension(ending));
  return found;
}

std::unique_ptr<Survey> Survey::open(const fs::path &file, const Request &request)
{
  require_regular_file(file);
  return is_grid(file)
             ? open_grid(file, request)
             : parse_points(read_bytes(file, limits::data_file_bytes), file.string(), request);
}
} // namespace pontoon::survey
