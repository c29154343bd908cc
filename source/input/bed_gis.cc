#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>

#include <cmath>
#include <fstream>

#include "bed_readers.h"
#include "units.h"

namespace wave3d::bed
{
  namespace
  {
    /// The first bytes of a file. Whoever reads it in earnest says why there are none.
    std::string head_of(const std::filesystem::path &file, const std::size_t n_bytes)
    {
      std::error_code error;
      if (!std::filesystem::is_regular_file(file, error))
        return "";
      std::string   bytes(n_bytes, '\0');
      std::ifstream in(file, std::ios::binary);
      bytes.resize(in.read(bytes.data(), bytes.size()).gcount());
      return bytes;
    }

    std::string format_of(const std::string_view head)
    {
      using namespace std::string_view_literals;
      for (const auto mark : {"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv})
        if (starts_with(head, mark))
          return "GeoTIFF";
      for (const auto mark : {"CDF\1"sv, "CDF\2"sv, "CDF\5"sv})
        if (starts_with(head, mark))
          return "NetCDF";
      for (const auto mark : {"DSAA"sv, "DSBB"sv, "DSRB"sv})
        if (starts_with(head, mark))
          return "Surfer";

      // HDF5 allows a block of the user's before its mark.
      for (const std::size_t start : {0, 512, 1024, 2048})
        if (start < head.size() && starts_with(head.substr(start), "\x89HDF\r\n\x1a\n"))
          return "NetCDF-4 or HDF5";
      return "";
    }

    /// A file's name as one word of a shell, which no program takes for an option.
    std::string shell_word(const std::filesystem::path &file)
    {
      const std::string name     = (file.is_absolute() ? "" : "./") + file.string();
      const bool        is_plain = printable(name) == name;

      std::string word = is_plain ? "'" : "$'";
      for (const char c : name)
        if (is_plain)
          word += c == '\'' ? "'\\''" : std::string(1, c);
        else
          word +=
            c < ' ' || c > '~' || c == '\'' || c == '\\' ? escaped_byte(c) : std::string(1, c);
      return word + "'";
    }

    /// A name for the converted file, under which nothing would be overwritten.
    std::filesystem::path unused_grid_name(const std::filesystem::path &file)
    {
      std::filesystem::path name = std::filesystem::path(file).replace_extension(".asc");
      std::error_code       error;
      for (unsigned int n = 2; std::filesystem::exists(name, error); ++n)
        name.replace_filename(file.stem().string() + "-" + std::to_string(n) + ".asc");
      return name;
    }

    /// The metres in the last UNIT["name", metres] of a projection in well-known text.
    std::optional<double> last_unit(const std::string_view text)
    {
      const std::size_t comma = text.find(',', text.rfind("unit["));
      if (comma == std::string_view::npos)
        return std::nullopt;
      const std::string_view rest = text.substr(comma + 1);
      return parse_number(trim(rest.substr(0, rest.find_first_of(",]"))));
    }

    /// The metres in a line such as "Zunits FEET" of ArcInfo's older format.
    std::optional<double> unit_after(const std::string_view key, const std::string_view text)
    {
      for (const std::string_view line : split(text, '\n'))
        if (starts_with(trim(line), key))
          return length_unit(trim(trim(line).substr(key.size())));
      return std::nullopt;
    }
  } // namespace

  void refuse_foreign_format(const std::filesystem::path &file)
  {
    const std::string format = format_of(head_of(file, 4096));
    if (format.empty())
      return;
    throw InputError(
      printable(file.string()) + ": this is a " + format + " file, which wave3d does not read. " +
      (starts_with(format, "NetCDF")
         ? "If it has several variables, gdalinfo lists the names to use in place of the file's. "
         : "") +
      "Longitude and latitude must first be projected to metres, with gdalwarp -t_srs. Bed heights "
      "need Tank/Water level, and values not in metres a first line such as \"# z in feet\". GDAL "
      "converts it to an ESRI grid: gdal_translate -of AAIGrid -ot Float32 -unscale " +
      shell_word(file) + " " + shell_word(unused_grid_name(file)));
  }

  void check_projection(const Samples &samples)
  {
    // The file only ever leads to a refusal, since a checkpoint would not notice a change in it.
    const auto        file = std::filesystem::path(samples.file).replace_extension(".prj");
    const std::string text = lower_case(decode_text(head_of(file, 1U << 16U)));
    const std::string name = printable(file.string());
    if (!contains(text, "projc") && (contains(text, "geogc") || contains(text, "geographic")))
      throw InputError(name + ": the grid is in longitude and latitude. " + advice_on_degrees());

    const std::size_t vertical =
      std::min({text.find("vertcs["), text.find("vert_cs["), text.size()});
    for (const unsigned int column : {0, 2})
      if (const auto metres =
            !contains(text, "[")
              ? unit_after(column == 0 ? "units" : "zunits", text)
              : last_unit(column == 0 ? text.substr(0, vertical) : text.substr(vertical));
          metres && std::abs(*metres / samples.metres(column) - 1.) > 1e-5)
        throw InputError(name + ": the unit of " + (column == 0 ? "x and y" : "z") + " is " +
                         brief(*metres, 10) +
                         " m. State it in a first line of the grid too, such as \"# " +
                         (column == 0 ? "x and y" : "z") + " in " +
                         (std::abs(*metres - 1200. / 3937.) < 1e-8 ? "US survey feet"
                          : *metres == 0.3048                      ? "feet"
                                                                   : "UNIT") +
                         "\"");
  }

  std::string advice_on_degrees()
  {
    return "Project them to metres, for example to their UTM zone with GDAL's gdalwarp -t_srs for "
           "a "
           "raster or PROJ's cs2cs for points";
  }
} // namespace wave3d::bed
