#include <wave3d/base/errors.h>
#include <wave3d/output/files.h>
#include <wave3d/output/series_file.h>

#include <limits>
#include <stdexcept>
#include <string_view>
#include <utility>

#include "text_lines.h"

namespace wave3d
{
  namespace
  {
    constexpr std::string_view series_head = "<?xml version=\"1.0\"?>\n"
                                             "<VTKFile type=\"Collection\" version=\"0.1\">\n"
                                             "  <Collection>\n";
    constexpr std::string_view series_tail = "  </Collection>\n"
                                             "</VTKFile>\n";
    constexpr std::string_view entry_head  = "    <DataSet timestep=\"";
    constexpr std::string_view entry_tail  = "\"/>";

    std::string xml_attribute(const std::string &text)
    {
      std::string result;
      for (const char c : text)
        if (std::string_view("&<>\"\t\n\r").find(c) != std::string_view::npos)
          result += "&#" + std::to_string(static_cast<int>(c)) + ';';
        else if (static_cast<unsigned char>(c) < 0x20)
          throw std::invalid_argument("XML cannot hold a file name with control characters.");
        else
          result += c;
      return result;
    }

    bool is_series_entry(const std::string_view line)
    {
      return line.substr(0, entry_head.size()) == entry_head &&
             line.substr(line.size() - entry_tail.size()) == entry_tail &&
             line.find('\0') == std::string_view::npos;
    }

    struct SeriesEntries
    {
      std::string text;
      std::size_t count = 0;
    };

    /// The entries before the first broken one, but no more than @p limit.
    SeriesEntries read_series_entries(const std::filesystem::path &path, const std::size_t limit)
    {
      SeriesEntries entries;
      if (limit == 0 || is_missing_file(path))
        return entries;

      WholeLines  lines(path);
      std::string line;
      std::string head;
      while (head.size() < series_head.size() && lines.next(line))
        head += line + '\n';
      while (head == series_head && entries.count < limit && lines.next(line) &&
             is_series_entry(line))
        {
          entries.text += line + '\n';
          ++entries.count;
        }
      return entries;
    }
  } // namespace

  SeriesFile::SeriesFile(std::filesystem::path path)
    : SeriesFile(std::move(path), 0)
  {
  }

  SeriesFile::SeriesFile(std::filesystem::path path, const std::size_t n_entries_to_keep)
    : path_(std::move(path))
  {
    const SeriesEntries kept = read_series_entries(path_, n_entries_to_keep);
    if (kept.count < n_entries_to_keep)
      throw RunError("Cannot go on with " + path_.string() + ": it lists " +
                     std::to_string(kept.count) + " snapshots where " +
                     std::to_string(n_entries_to_keep) + " are needed.");

    // A checkpoint already counts on the kept entries, so they must stay durable.
    write_file(path_, std::string(series_head).append(kept.text).append(series_tail),
               kept.count > 0);
    end_of_entries_ = series_head.size() + kept.text.size();
  }

  std::size_t SeriesFile::count_entries(const std::filesystem::path &path)
  {
    return read_series_entries(path, std::numeric_limits<std::size_t>::max()).count;
  }

  void SeriesFile::add(const double time, const std::string &relative_file)
  {
    std::string entry(entry_head);
    append_result_number(entry, time);
    entry.append("\" part=\"0\" file=\"").append(xml_attribute(relative_file));
    entry.append(entry_tail).push_back('\n');

    // Blanks after the closing tags are valid XML. Claiming the room with them first lets a full
    // disk show before those tags are overwritten.
    OpenFile file(path_);
    file.write_at(end_of_entries_ + series_tail.size(), std::string(entry.size(), ' '));
    file.write_at(end_of_entries_, entry + std::string(series_tail));
    file.close();
    end_of_entries_ += entry.size();
  }

  void SeriesFile::sync()
  {
    OpenFile(path_).sync();
    sync_folder_of(path_);
  }
} // namespace wave3d
