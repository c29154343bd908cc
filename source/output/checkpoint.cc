#include <wave3d/output/checkpoint.h>
#include <wave3d/output/files.h>

#include <boost/crc.hpp>

#include <cerrno>
#include <cstring>
#include <fstream>
#include <limits>
#include <utility>

#include "text_lines.h"

namespace wave3d
{
  namespace
  {
    static_assert(std::numeric_limits<double>::is_iec559 && sizeof(double) == 8);

    constexpr std::string_view checkpoint_magic   = "WAVE3DCP";
    constexpr std::uint64_t    checkpoint_version = 1;

    // Widths in bytes.
    constexpr std::size_t version_width  = 4;
    constexpr std::size_t word_width     = 8;
    constexpr std::size_t checksum_width = 4;
    constexpr std::size_t envelope_width =
      checkpoint_magic.size() + version_width + word_width + checksum_width;

    std::uint32_t checkpoint_checksum(const std::string_view bytes)
    {
      boost::crc_32_type crc;
      crc.process_bytes(bytes.data(), bytes.size());
      return crc.checksum();
    }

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

    void put_array(std::string &bytes, const std::vector<double> &values)
    {
      put_integer(bytes, values.size());
      for (const double value : values)
        {
          std::uint64_t bits = 0;
          std::memcpy(&bits, &value, sizeof(bits));
          put_integer(bytes, bits);
        }
    }

    /// Takes fields off the front of some bytes, and believes no length that reaches beyond them.
    class FieldReader
    {
    public:
      explicit FieldReader(const std::string_view bytes)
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

      std::vector<double> array()
      {
        const std::uint64_t size = integer();
        FieldReader         words(take(size, word_width));
        std::vector<double> values(size);
        for (double &value : values)
          {
            const std::uint64_t bits = words.integer();
            std::memcpy(&value, &bits, sizeof(value));
          }
        return values;
      }

      /// A count, then that many names, each followed by what @p read_value takes.
      template <typename Value>
      std::map<std::string, Value> entries(Value (FieldReader::*read_value)())
      {
        std::map<std::string, Value> result;
        for (std::uint64_t n_left = integer(); n_left > 0; --n_left)
          {
            std::string name = string();
            if (!result.empty() && name <= result.rbegin()->first)
              throw DamagedCheckpoint("its entries are out of order");
            result.emplace_hint(result.end(), std::move(name), (this->*read_value)());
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

    Checkpoint load_checkpoint(const std::filesystem::path &path)
    {
      std::error_code      error;
      const std::uintmax_t size = std::filesystem::file_size(path, error);
      if (error)
        throw DamagedCheckpoint("it cannot be read (" + error.message() + ")");

      std::string bytes(size, '\0');
      if (!std::ifstream(path, std::ios::binary).read(bytes.data(), bytes.size()))
        throw DamagedCheckpoint("it cannot be read (" + std::generic_category().message(errno) +
                                ")");
      return decode(bytes);
    }

    bool is_sound_checkpoint(const std::filesystem::path &path)
    {
      try
        {
          load_checkpoint(path);
          return true;
        }
      catch (const InputError &)
        {
          return false;
        }
    }

    /// The checkpoint in @p path, or nothing and the @p flaw that was found.
    std::optional<Checkpoint> try_checkpoint(const std::filesystem::path &path, std::string &flaw)
    {
      try
        {
          return load_checkpoint(path);
        }
      catch (const DamagedCheckpoint &damage)
        {
          flaw = std::string("the checkpoint is damaged; ") + damage.what();
          return std::nullopt;
        }
      catch (const InputError &newer_format)
        {
          throw InputError(path.string() + ": " + newer_format.what());
        }
    }
  } // namespace

  std::string encode(const Checkpoint &checkpoint)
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
        put_array(body, values);
      }

    std::string bytes(checkpoint_magic);
    bytes.reserve(envelope_width + body.size());
    put_integer(bytes, checkpoint_version, version_width);
    put_integer(bytes, envelope_width + body.size());
    bytes += body;
    put_integer(bytes, checkpoint_checksum(bytes), checksum_width);
    return bytes;
  }

  Checkpoint decode(const std::string_view bytes)
  {
    if (bytes.size() < envelope_width)
      throw DamagedCheckpoint("it is cut short");
    if (bytes.substr(0, checkpoint_magic.size()) != checkpoint_magic)
      throw DamagedCheckpoint("it does not begin like a checkpoint");

    const std::string_view content = bytes.substr(0, bytes.size() - checksum_width);
    FieldReader            fields(content.substr(checkpoint_magic.size()));
    const std::uint64_t    version = fields.integer(version_width);
    const std::uint64_t    size    = fields.integer();
    if (size != bytes.size())
      throw DamagedCheckpoint("it has " + std::to_string(bytes.size()) + " bytes instead of " +
                              std::to_string(size));

    // The checksum comes first, so that a flipped bit cannot pass for a newer version.
    if (FieldReader(bytes.substr(content.size())).integer(checksum_width) !=
        checkpoint_checksum(content))
      throw DamagedCheckpoint("its checksum is wrong");
    if (version > checkpoint_version)
      throw InputError("This checkpoint has format version " + std::to_string(version) +
                       ", and this release of wave3d reads up to version " +
                       std::to_string(checkpoint_version) +
                       ". Resume with a newer release, or give --overwrite to start afresh.");
    if (version == 0)
      throw DamagedCheckpoint("it has no format version");

    Checkpoint checkpoint;
    checkpoint.step   = fields.integer();
    checkpoint.texts  = fields.entries(&FieldReader::string);
    checkpoint.arrays = fields.entries(&FieldReader::array);
    if (!fields.at_end())
      throw DamagedCheckpoint("bytes follow its last entry");
    return checkpoint;
  }

  CheckpointStore::CheckpointStore(const std::filesystem::path &folder)
    : current_(folder / current_name)
    , previous_(folder / previous_name)
  {
  }

  void CheckpointStore::write(const Checkpoint &checkpoint)
  {
    // Both old checkpoints stay until the new one is safe on the disk.
    PendingFile next(current_, encode(checkpoint), true);
    if (!current_passed_over_ && is_sound_checkpoint(current_))
      {
        std::error_code error;
        std::filesystem::rename(current_, previous_, error);
        if (error)
          throw_file_error("write", previous_, error);
      }
    next.commit();
    current_passed_over_ = false;
  }

  std::optional<Checkpoint> CheckpointStore::read(Log &log, const Objection &objection)
  {
    std::string refusals;
    for (const std::filesystem::path &path : {current_, previous_})
      {
        if (is_missing_file(path))
          continue;

        std::string               flaw;
        std::optional<Checkpoint> checkpoint = try_checkpoint(path, flaw);
        if (checkpoint && objection)
          flaw = objection(*checkpoint);
        if (path == current_)
          current_passed_over_ = !flaw.empty();

        if (flaw.empty())
          {
            if (!refusals.empty())
              log.warn(refusals + "Using the checkpoint before it.");
            return checkpoint;
          }
        refusals += "Cannot resume from " + path.string() + ": " + flaw + ". ";
      }

    if (!refusals.empty())
      throw InputError(refusals + "Give --overwrite in place of --resume to start afresh.");
    return std::nullopt;
  }
} // namespace wave3d
