// Sources: source/output/checkpoint.cc

#include <wave3d/output/checkpoint.h>

#include <boost/crc.hpp>

#include <cstdint>
#include <cstdlib>
#include <string>

namespace
{
  /// Bytes are either refused or the one encoding of what they decode to.
  void check_decoding(const std::string &bytes)
  {
    try
      {
        if (wave3d::encode(wave3d::decode(bytes)) != bytes)
          std::abort();
      }
    catch (const wave3d::InputError &)
      {
        // Refusing is a right answer.
      }
  }

  std::string little_endian(const std::uint64_t value, const std::size_t width)
  {
    std::string bytes;
    for (std::size_t i = 0; i < width; ++i)
      bytes += static_cast<char>(value >> (8 * i));
    return bytes;
  }
} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, const std::size_t size)
{
  const std::string input(data, data + size);
  check_decoding(input);

  // Random bytes never pass the checksum, so also offer them as the body of a sound envelope.
  for (const unsigned int version : {1, 2})
    {
      const std::string content =
        "WAVE3DCP" + little_endian(version, 4) + little_endian(size + 24, 8) + input;
      boost::crc_32_type crc;
      crc.process_bytes(content.data(), content.size());
      check_decoding(content + little_endian(crc.checksum(), 4));
    }
  return 0;
}
