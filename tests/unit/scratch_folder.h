#pragma once

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <stdexcept>
#include <string>

namespace wave3d::tests
{
  /// A temporary folder of this process alone, removed with the object.
  class ScratchFolder
  {
  public:
    ScratchFolder()
    {
      std::string name = (std::filesystem::temp_directory_path() / "wave3d-XXXXXX").string();
      if (mkdtemp(name.data()) == nullptr)
        throw std::runtime_error("Cannot make " + name);
      path_ = name;
    }

    ScratchFolder(const ScratchFolder &)            = delete;
    ScratchFolder &operator=(const ScratchFolder &) = delete;

    ~ScratchFolder()
    {
      std::error_code ignored;
      std::filesystem::remove_all(path_, ignored);
    }

    const std::filesystem::path &path() const { return path_; }

    /// Write a file and return its full name.
    std::filesystem::path write(const std::string &name, const std::string &bytes) const
    {
      std::filesystem::create_directories((path_ / name).parent_path());
      std::ofstream(path_ / name, std::ios::binary) << bytes;
      return path_ / name;
    }

    std::string read(const std::string &name) const
    {
      std::ostringstream bytes;
      bytes << std::ifstream(path_ / name, std::ios::binary).rdbuf();
      return bytes.str();
    }

  private:
    std::filesystem::path path_;
  };

  /// The message of the @p Error that @p action throws, or "nothing thrown".
  template <typename Error, typename Action>
  std::string message_of(const Action &action)
  {
    try
      {
        action();
      }
    catch (const Error &error)
      {
        return error.what();
      }
    return "nothing thrown";
  }
} // namespace wave3d::tests
