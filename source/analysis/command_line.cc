#include <wave3d/analysis/command_line.h>
#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>

#include <map>

namespace wave3d
{
  namespace
  {
    [[noreturn]] void refuse_arguments(const std::string &cause)
    {
      throw InputError(cause + " See wave3d --help.");
    }
  } // namespace

  std::string CommandLine::usage()
  {
    return R"(wave3d solves linear water waves and tank sloshing.

Usage: [mpirun -np N] wave3d DECK.prm [OPTION]...
       wave3d --print-parameters | --version | --help

  --set "Section/Key=value"  override one key of the deck; can repeat
  --output DIR               where the results go (default: output/<deck name>)
  --check                    read the deck and its files, print sizes, and solve nothing
  --resume                   go on from the last checkpoint, or start if there is none
  --overwrite                start afresh even if DIR holds an unfinished run
  --print-parameters         print a deck of all keys, with the values of DECK.prm if given
  --print-reference          print the table of all keys, in Markdown

Exit status: 0 finished; 1 failed while running; 2 bad input; 3 stopped early, can be resumed.)";
  }

  CommandLine::CommandLine(const std::vector<std::string> &arguments)
  {
    const std::map<std::string, Action> actions{{"--check", Action::check},
                                                {"--print-parameters", Action::print_parameters},
                                                {"--print-reference", Action::print_reference},
                                                {"--version", Action::print_version},
                                                {"--help", Action::print_help},
                                                {"-h", Action::print_help}};

    for (auto next = arguments.begin(); next != arguments.end();)
      {
        const std::string argument = *next++;
        const std::string option   = argument.substr(0, argument.find('='));
        const auto        value    = [&] {
          std::string text = argument.substr(std::min(argument.size(), option.size() + 1));
          if (option == argument && next != arguments.end() && next->rfind("--", 0) != 0)
            text = *next++;
          if (text.empty())
            refuse_arguments(option + " needs a value.");
          return text;
        };

        if (actions.count(argument) > 0)
          action = std::max(action, actions.at(argument));
        else if (option == "--set")
          assignments.push_back(value());
        else if (option == "--output")
          output = value();
        else if (argument == "--resume")
          resume = true;
        else if (argument == "--overwrite")
          overwrite = true;
        else if (argument.rfind('-', 0) == 0)
          refuse_arguments("There is no option " + excerpt(argument) + ".");
        else if (deck.empty())
          deck = argument;
        else
          refuse_arguments("There can be only one deck, but " + excerpt(argument) + " follows " +
                           excerpt(deck.string()) + ". Put quotes around a value with spaces.");
      }

    if (resume && overwrite)
      refuse_arguments("--resume and --overwrite exclude each other.");
    if (deck.empty() && action <= Action::check)
      refuse_arguments("No deck is given.");
    if (output.empty())
      output = "output" / deck.stem();
  }
} // namespace wave3d
