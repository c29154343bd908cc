#pragma once

#include <iosfwd>
#include <string>
#include <vector>

namespace wave3d
{
  /// Where a run's messages go. Warnings are also kept, for the summary. No call is collective.
  class Log
  {
  public:
    /// A log that prints nothing: for all ranks but the first, and for tests.
    Log() = default;

    Log(std::ostream &information, std::ostream &warnings);

    /// Print one line.
    void info(const std::string &line) const;

    /// Print and keep a warning, unless the same one was given before.
    void warn(const std::string &message);

    const std::vector<std::string> &warnings() const { return warnings_; }

  private:
    std::ostream            *information_stream_ = nullptr;
    std::ostream            *warning_stream_     = nullptr;
    std::vector<std::string> warnings_;
  };

  /// A number for a message, with at most @p digits significant digits, in any locale.
  std::string brief(double value, int digits = 6);

  /// @p value with the fewest digits, @p digits or more, at which it does not read as @p other.
  std::string brief_apart(double value, double other, int digits = 6);

  /// A coordinate in metres with six digits, or more to show millimetres: "5800000.25".
  std::string brief_coordinate(double value);

  /// The same for a coordinate that a message compares with @p other.
  std::string brief_coordinate(double value, double other);

  /// A place for a message, each coordinate as above: "(0.3, -1)".
  std::string brief(const std::vector<double> &coordinates);
} // namespace wave3d
