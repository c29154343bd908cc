#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

namespace wave3d
{
  /**
   * A ParaView collection (.pvd) that is complete after every entry. An entry and the closing tags
   * replace the old closing tags in a single write, so the cost does not grow with the series and
   * earlier entries are never touched. Should a crash tear that write, reopening mends the file.
   *
   * Every failure is a RunError. After a failed write the file lists the earlier entries.
   */
  class SeriesFile
  {
  public:
    /// Start an empty series, in place of any old one.
    explicit SeriesFile(std::filesystem::path path);

    /// Go on after the first entries of an existing series. One with fewer is refused.
    SeriesFile(std::filesystem::path path, std::size_t n_entries_to_keep);

    /// How many entries could be kept; none of a missing file.
    static std::size_t count_entries(const std::filesystem::path &path);

    /// List a file that is already written, by its name relative to the series' folder.
    void add(double time, const std::string &relative_file);

    /// Wait until the series would survive a loss of power.
    void sync();

  private:
    std::filesystem::path path_;
    std::uint64_t         end_of_entries_ = 0;
  };
} // namespace wave3d
