#pragma once

#include <initializer_list>
#include <memory>
#include <string>
#include <vector>

namespace wave3d
{
  /// A formula from a deck, evaluated by dealii::FunctionParser. It knows `pi`.
  class Formula
  {
  public:
    /// Throws a KeyError for @p key if @p text is no formula of the up to three @p variables.
    Formula(const std::string              &key,
            const std::string              &text,
            const std::vector<std::string> &variables);
    ~Formula();

    /// Throws a KeyError that names the arguments if the value is not finite.
    double operator()(std::initializer_list<double> arguments) const;

    /// The value even if it is not finite: for probing arguments that a run may never reach.
    double unchecked(std::initializer_list<double> arguments) const;

  private:
    struct Implementation;
    std::unique_ptr<Implementation> implementation_;
  };
} // namespace wave3d
