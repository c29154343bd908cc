#include <wave3d/base/log.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <locale>
#include <ostream>
#include <sstream>

namespace wave3d
{
  namespace
  {
    int digits_of_coordinate(const double value)
    {
      int digits = 6;
      for (double bound = 1e3; digits < 15 && std::abs(value) >= bound; bound *= 10.)
        ++digits;
      return digits;
    }
  } // namespace

  Log::Log(std::ostream &information, std::ostream &warnings)
    : information_stream_(&information)
    , warning_stream_(&warnings)
  {
  }

  void Log::info(const std::string &line) const
  {
    if (information_stream_ != nullptr)
      *information_stream_ << line << std::endl;
  }

  void Log::warn(const std::string &message)
  {
    if (std::find(warnings_.begin(), warnings_.end(), message) != warnings_.end())
      return;
    warnings_.push_back(message);
    if (warning_stream_ != nullptr)
      *warning_stream_ << "Warning: " + message << std::endl;
  }

  std::string brief(const double value, const int digits)
  {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text.precision(digits);
    text << value + 0.; // The sum turns -0 into 0.
    return text.str();
  }

  std::string brief_apart(const double value, const double other, int digits)
  {
    while (value != other && digits < std::numeric_limits<double>::max_digits10 &&
           brief(value, digits) == brief(other, digits))
      ++digits;
    return brief(value, digits);
  }

  std::string brief_coordinate(const double value)
  {
    return brief(value, digits_of_coordinate(value));
  }

  std::string brief_coordinate(const double value, const double other)
  {
    return brief_apart(value, other, digits_of_coordinate(value));
  }

  std::string brief(const std::vector<double> &coordinates)
  {
    std::string text;
    for (const double coordinate : coordinates)
      text += (text.empty() ? "" : ", ") + brief_coordinate(coordinate);
    return "(" + text + ")";
  }
} // namespace wave3d
