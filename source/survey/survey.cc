#include "survey/survey.h"

#include "base/limits.h"
#include "text/text.h"
#include "text/text_file.h"

#include <fstream>

namespace pontoon::survey
{
std::unique_ptr<Survey> Survey::open(const std::filesystem::path &file, const Request &request)
{
  require_regular_file(file);
  std::string start(16, ' ');
  std::ifstream(file, std::ios::binary).read(start.data(), start.size());
  const std::string first = text::lower(text::trim(start));
  for (const char *mark : {"ii*", "ii+", "cdf\1", "cdf\2", "cdf\5", "\x89hdf", "ncols", "nrows",
                           "dsaa", "dsbb", "dsrb"})
    if (text::starts_with(first, mark) || start.compare(0, 3, "MM\0", 3) == 0)
      return open_grid(file, request);
  return parse_points(read_bytes(file, limits::data_file_bytes), file.string(), request);
}
} // namespace pontoon::survey
