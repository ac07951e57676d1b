#include "output/checksum.h"

#include <boost/crc.hpp>

namespace pontoon
{
std::uint32_t crc32(std::string_view bytes, std::uint32_t before)
{
  // Boost takes the remainder so far with its bits in reverse order.
  std::uint32_t remainder = 0;
  for (int bit = 0; bit < 32; ++bit)
    remainder = (remainder << 1) | ((~before >> bit) & 1);

  boost::crc_32_type crc(remainder);
  crc.process_bytes(bytes.data(), bytes.size());
  return crc.checksum();
}
} // namespace pontoon
