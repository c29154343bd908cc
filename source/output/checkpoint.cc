#include <zlib.h>

#include <cstring>
#include <limits>
#include <utility>

#include "checkpoint_format.h"

namespace wave3d
{
  namespace
  {
    static_assert(std::numeric_limits<double>::is_iec559 && sizeof(double) == 8);

    constexpr std::string_view checkpoint_magic = "WAVE3DCP";

    // Widths in bytes.
    constexpr std::size_t version_width = 4;
    constexpr std::size_t word_width    = 8;

    constexpr std::size_t envelope_width =
      checkpoint_magic.size() + version_width + word_width + checksum_width;

    void
    put_integer(std::string &bytes, const std::uint64_t value, const std::size_t width = word_width)
    {
      for (std::size_t i = 0; i < width; ++i)
        bytes += static_cast<char>((value >> (8 * i)) & 0xFFU);
    }

    void put_string(std::string &bytes, const std::string &text)
    {
      put_integer(bytes, text.size());
      bytes += text;
    }

    void put_numbers(std::string &bytes, const std::vector<double> &values)
    {
      for (const double value : values)
        {
          std::uint64_t bits = 0;
          std::memcpy(&bits, &value, sizeof(bits));
          put_integer(bytes, bits);
        }
    }

    /// Takes entries off the front of some bytes, and believes no length that reaches beyond them.
    class EntryReader
    {
    public:
      explicit EntryReader(const std::string_view bytes)
        : rest_(bytes)
      {
      }

      std::uint64_t integer(const std::size_t width = word_width)
      {
        const std::string_view bytes = take(width, 1);
        std::uint64_t          value = 0;
        for (std::size_t i = 0; i < width; ++i)
          value |= std::uint64_t{static_cast<unsigned char>(bytes[i])} << (8 * i);
        return value;
      }

      std::string string() { return std::string(take(integer(), 1)); }

      std::vector<double> array() { return numbers(integer(), 0, 1); }

      /// One of @p n_parts even shares of so many numbers.
      std::vector<double>
      numbers(const std::uint64_t size, const unsigned int part, const unsigned int n_parts)
      {
        const std::string_view all   = take(size, word_width);
        const std::uint64_t    first = size * part / n_parts;
        EntryReader            words(all.substr(first * word_width));
        std::vector<double>    values(size * (part + 1) / n_parts - first);
        for (double &value : values)
          {
            const std::uint64_t bits = words.integer();
            std::memcpy(&value, &bits, sizeof(value));
          }
        return values;
      }

      /// A count, then that many names, each followed by what @p read_value takes.
      template <typename Reader>
      auto entries(const Reader &read_value)
      {
        std::map<std::string, decltype(read_value())> result;
        for (std::uint64_t n_left = integer(); n_left > 0; --n_left)
          {
            std::string name = string();
            if (!result.empty() && name <= result.rbegin()->first)
              throw DamagedCheckpoint("its entries are out of order");
            result.emplace_hint(result.end(), std::move(name), read_value());
          }
        return result;
      }

      bool at_end() const { return rest_.empty(); }

    private:
      std::string_view take(const std::uint64_t count, const std::size_t width)
      {
        if (count > rest_.size() / width)
          throw DamagedCheckpoint("an entry reaches beyond its end");
        const std::string_view bytes = rest_.substr(0, count * width);
        rest_.remove_prefix(bytes.size());
        return bytes;
      }

      std::string_view rest_;
    };

  } // namespace

  std::string encode_frame(const Checkpoint &checkpoint, const std::uint64_t length)
  {
    std::string body;
    put_integer(body, checkpoint.step);
    put_integer(body, checkpoint.texts.size());
    for (const auto &[name, text] : checkpoint.texts)
      {
        put_string(body, name);
        put_string(body, text);
      }
    put_integer(body, checkpoint.arrays.size());
    for (const auto &[name, values] : checkpoint.arrays)
      {
        put_string(body, name);
        put_integer(body, values.size());
        put_numbers(body, values);
      }
    if (checkpoint.format > 1)
      {
        put_integer(body, length);
        put_integer(body, checkpoint.fields.size());
      }

    std::uint64_t size = envelope_width + body.size();
    for (const auto &[name, values] : checkpoint.fields)
      size += word_width + name.size() + length * word_width;

    std::string bytes(checkpoint_magic);
    put_integer(bytes, checkpoint.format, version_width);
    put_integer(bytes, size);
    return bytes + body;
  }

  FileParts encode_fields(const Checkpoint   &checkpoint,
                          std::uint64_t       offset,
                          const std::uint64_t first,
                          const std::uint64_t length)
  {
    FileParts parts;
    for (const auto &[name, values] : checkpoint.fields)
      {
        if (first == 0 && (!values.empty() || length == 0))
          put_string(parts.segments[offset], name);
        offset += word_width + name.size();
        if (!values.empty())
          put_numbers(parts.segments[offset + first * word_width], values);
        offset += length * word_width;
      }
    parts.file_size = offset + checksum_width;
    return parts;
  }

  std::uint32_t checksum_part(const std::string_view bytes,
                              const std::uint64_t    offset,
                              const std::uint64_t    file_size)
  {
    if (bytes.empty())
      return 0;
    const auto own = crc32_z(0, reinterpret_cast<const Bytef *>(bytes.data()), bytes.size());
    return crc32_combine(own, 0, file_size - checksum_width - offset - bytes.size());
  }

  std::string encode_checksum(const std::uint32_t checksum)
  {
    std::string bytes;
    put_integer(bytes, checksum, checksum_width);
    return bytes;
  }

  std::string encode(const Checkpoint &checkpoint)
  {
    std::string bytes = encode_frame(checkpoint, checkpoint.field_length());
    for (const auto &[offset, segment] :
         encode_fields(checkpoint, bytes.size(), 0, checkpoint.field_length()).segments)
      bytes += segment;
    return bytes + encode_checksum(checksum_part(bytes, 0, bytes.size() + checksum_width));
  }

  Checkpoint decode(const std::string_view bytes)
  {
    const std::string_view content =
      bytes.substr(0, bytes.size() - std::min(bytes.size(), checksum_width));
    return decode_part(bytes, checksum_part(content, 0, bytes.size()), 0, 1);
  }

  Checkpoint decode_part(const std::string_view bytes,
                         const std::uint32_t    checksum,
                         const unsigned int     part,
                         const unsigned int     n_parts)
  {
    if (bytes.size() < envelope_width)
      throw DamagedCheckpoint("it is cut short");
    if (bytes.substr(0, checkpoint_magic.size()) != checkpoint_magic)
      throw DamagedCheckpoint("it does not begin like a checkpoint");

    const std::string_view content = bytes.substr(0, bytes.size() - checksum_width);
    EntryReader            reader(content.substr(checkpoint_magic.size()));
    const std::uint64_t    version = reader.integer(version_width);
    const std::uint64_t    size    = reader.integer();
    if (size != bytes.size())
      throw DamagedCheckpoint("it has " + std::to_string(bytes.size()) + " bytes instead of " +
                              std::to_string(size));

    // The checksum comes first, so that a flipped bit cannot pass for a newer version.
    if (EntryReader(bytes.substr(content.size())).integer(checksum_width) != checksum)
      throw DamagedCheckpoint("its checksum is wrong");
    if (version > Checkpoint::newest_format)
      throw InputError("This checkpoint has format version " + std::to_string(version) +
                       ", and this release of wave3d reads up to version " +
                       std::to_string(Checkpoint::newest_format) +
                       ". Resume with a newer release, or give --overwrite to start afresh.");
    if (version == 0)
      throw DamagedCheckpoint("it has no format version");

    Checkpoint checkpoint;
    checkpoint.step   = reader.integer();
    checkpoint.format = version;
    checkpoint.texts  = reader.entries([&] { return reader.string(); });
    checkpoint.arrays = reader.entries([&] { return reader.array(); });
    if (version > 1)
      {
        const std::uint64_t length = reader.integer();
        checkpoint.fields = reader.entries([&] { return reader.numbers(length, part, n_parts); });
        if (checkpoint.fields.empty() && length > 0)
          throw DamagedCheckpoint("it has a length for its fields but no fields");
      }
    if (!reader.at_end())
      throw DamagedCheckpoint("bytes follow its last entry");
    return checkpoint;
  }

} // namespace wave3d
