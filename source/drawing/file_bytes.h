#pragma once

#include <wave3d/base/errors.h>

#include <filesystem>
#include <fstream>

namespace wave3d::drawing
{
  /// The content of a file, or no more than @p max_bytes of it. An InputError does not name the
  /// file.
  inline std::string first_bytes(const std::filesystem::path &file, const std::size_t max_bytes)
  {
    std::error_code error;
    if (!std::filesystem::is_regular_file(file, error))
      throw InputError(error ? error.message() : "this is not a regular file");
    const std::uintmax_t size = std::filesystem::file_size(file, error);
    std::string          bytes(error ? 0 : std::min<std::uintmax_t>(size, max_bytes), '\0');
    if (error || !std::ifstream(file, std::ios::binary).read(bytes.data(), bytes.size()))
      throw InputError("the file cannot be read");
    if (bytes.empty())
      throw InputError("the file is empty");
    return bytes;
  }
} // namespace wave3d::drawing
