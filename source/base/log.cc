#include <wave3d/base/log.h>

#include <algorithm>
#include <locale>
#include <ostream>
#include <sstream>

namespace wave3d
{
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

  std::string brief(const std::vector<double> &coordinates)
  {
    std::string text;
    for (const double coordinate : coordinates)
      text += (text.empty() ? "" : ", ") + brief(coordinate);
    return "(" + text + ")";
  }
} // namespace wave3d
