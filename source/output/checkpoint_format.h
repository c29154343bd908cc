#pragma once

#include <wave3d/output/checkpoint.h>

// How the ranks of a split surface each write and read their part of one checkpoint file.
namespace wave3d
{
  constexpr std::size_t checksum_width = 4;

  /// The bytes of a file that one rank writes, by their offsets.
  struct FileParts
  {
    std::map<std::uint64_t, std::string> segments;
    std::uint64_t                        file_size = 0;
  };

  /// The bytes before the fields, which have this length in all.
  std::string encode_frame(const Checkpoint &checkpoint, std::uint64_t length);

  /// This rank's parts of the fields, which start at @p offset. It has their entries from @p first
  /// on.
  FileParts encode_fields(const Checkpoint &checkpoint,
                          std::uint64_t     offset,
                          std::uint64_t     first,
                          std::uint64_t     length);

  /// What some bytes add to the checksum of a file. The exclusive or of all parts is that checksum.
  std::uint32_t
  checksum_part(std::string_view bytes, std::uint64_t offset, std::uint64_t file_size);

  std::string encode_checksum(std::uint32_t checksum);

  /// Decode a file whose true @p checksum is known, keeping one of @p n_parts even shares of each
  /// field.
  Checkpoint decode_part(std::string_view bytes,
                         std::uint32_t    checksum,
                         unsigned int     part,
                         unsigned int     n_parts);
} // namespace wave3d
