#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace wave3d
{
  enum ExitStatus : int
  {
    finished  = 0,
    failed    = 1,
    bad_input = 2,
    stopped   = 3
  };

  struct CommandLine
  {
    /// Throws an InputError for arguments that make no sense.
    explicit CommandLine(const std::vector<std::string> &arguments);

    static std::string usage();

    enum class Action
    {
      run,
      check,
      print_parameters,
      print_reference,
      print_version,
      print_help
    };

    Action                   action = Action::run;
    std::filesystem::path    deck;
    std::vector<std::string> assignments;
    std::filesystem::path    output;
    bool                     resume    = false;
    bool                     overwrite = false;
  };
} // namespace wave3d
