#include "formula_syntax.h"

#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>

#include <algorithm>

namespace wave3d
{
  namespace
  {
    /// muParser takes no more than this.
    constexpr std::size_t  max_formula_length  = 19000;
    constexpr unsigned int max_formula_nesting = 100;

    /// A recursive descent through a formula that copies what it accepts.
    class FormulaChecker
    {
    public:
      FormulaChecker(const std::string              &key,
                     const std::string              &text,
                     const std::vector<std::string> &variables,
                     const Constants                &constants)
        : key_(key)
        , text_(decode_text(text))
        , variables_(variables)
        , constants_(constants)
      {
      }

      std::string run()
      {
        if (at_end())
          throw KeyError(key_, "the formula is empty");
        expression();
        if (!at_end())
          fail_after_operand();
        if (normal_.size() > max_formula_length)
          throw KeyError(key_, "the formula is longer than the limit of " +
                                 std::to_string(max_formula_length) + " characters");
        return normal_;
      }

      /// After run().
      std::string text_with_values() const { return with_values_ + text_.substr(n_copied_); }

    private:
      [[noreturn]] void fail(const std::string &cause, const std::string &advice = "") const
      {
        const std::string where =
          position_ < text_.size() ? "at " + excerpt(rest()) : "at the end of the formula";
        throw KeyError(key_, cause + " " + where + advice);
      }

      std::string_view rest() const { return std::string_view(text_).substr(position_); }

      char character(const std::size_t index) const
      {
        return index < text_.size() ? text_[index] : '\0';
      }

      /// Skips blanks.
      bool at_end()
      {
        position_ = std::min(text_.find_first_not_of(" \t\n", position_), text_.size());
        return position_ == text_.size();
      }

      bool skip(const std::string_view symbol)
      {
        if (at_end() || !starts_with(rest(), symbol))
          return false;
        position_ += symbol.size();
        return true;
      }

      bool copy(const std::string_view symbol, const std::string_view normal_symbol = {})
      {
        if (!skip(symbol))
          return false;
        normal_ += normal_symbol.empty() ? symbol : normal_symbol;
        return true;
      }

      /// Whether a comma follows that could be a number's decimal mark.
      bool at_decimal_comma() const
      {
        return position_ == end_of_integer_ && character(position_) == ',' &&
               is_digit(character(position_ + 1));
      }

      [[noreturn]] void fail_at_decimal_comma(const std::size_t comma, const std::string &advice)
      {
        position_ = text_.find_last_not_of("0123456789", comma - 1) + 1;
        fail("decimal comma", "; write a decimal point" + advice);
      }

      [[noreturn]] void fail_after_operand()
      {
        if (at_end())
          fail("a \")\" is missing");
        if (at_decimal_comma())
          fail_at_decimal_comma(position_, "");
        const char next = text_[position_];
        if (next == '=')
          fail("assignment", "; give the right-hand side alone, or compare with \"==\"");
        if (next == ',')
          fail("comma outside a function's arguments");
        if (next == ')')
          fail("a \")\" has no \"(\"");
        if (next == '(' || next == '.' || is_letter(next) || is_digit(next))
          fail("an operator such as \"*\" is missing");
        fail("unexpected character");
      }

      void expression()
      {
        if (++depth_ > max_formula_nesting)
          fail("more than " + std::to_string(max_formula_nesting) + " levels of nesting");
        do
          comparison();
        while (copy("&&", " & ") || copy("&", " & ") || copy("||", " | ") || copy("|", " | "));

        if (copy("?"))
          {
            expression();
            if (!copy(":"))
              {
                if (at_decimal_comma())
                  fail_at_decimal_comma(position_, "");
                fail("the \":\" that belongs to \"?\" is missing");
              }
            expression();
          }
        --depth_;
      }

      void comparison()
      {
        const auto copy_relation = [this] {
          return copy("<=") || copy(">=") || copy("==") || copy("!=") || copy("<") || copy(">");
        };
        arithmetic();
        if (!copy_relation())
          return;
        arithmetic();
        if (copy_relation())
          fail("chained comparison", "; write a < b & b < c");
      }

      /// Precedence is the evaluator's business, so all these operators are alike here.
      void arithmetic()
      {
        do
          operand();
        while (copy("**", "^") || copy("^") || copy("*") || copy("/") || copy("+") || copy("-") ||
               copy(en_dash, "-"));
      }

      void operand()
      {
        // muParser accepts one sign at most.
        bool is_negative = false;
        for (bool more = true; more;)
          if (skip("-") || skip(en_dash))
            is_negative = !is_negative;
          else
            more = skip("+");
        normal_ += is_negative ? "-" : "";

        const char next = character(position_);
        if (is_digit(next) || next == '.')
          number();
        else if (is_letter(next) || next == '_')
          name();
        else if (copy("("))
          {
            expression();
            if (!copy(")"))
              fail_after_operand();
          }
        else if (!copy("\xcf\x80", "pi"))
          fail("a number, a name or \"(\" is missing");
      }

      void number()
      {
        std::size_t end = position_;
        while (is_digit(character(end)) || character(end) == '.')
          ++end;
        if (end < text_.size() && contains("eEdD", text_.substr(end, 1)))
          {
            const bool has_sign = character(end + 1) == '+' || character(end + 1) == '-';
            for (std::size_t i = end + (has_sign ? 2 : 1); is_digit(character(i)); ++i)
              end = i + 1;
          }

        const std::string_view digits = rest().substr(0, end - position_);
        const auto             value  = parse_number(digits);
        if (!value)
          fail("bad number");
        if (std::all_of(digits.begin(), digits.end(), is_digit))
          end_of_integer_ = end;
        normal_ += exact_text(*value);
        position_ = end;
      }

      void name()
      {
        std::size_t end = position_;
        while (is_letter(character(end)) || is_digit(character(end)) || character(end) == '_')
          ++end;
        const std::string typed = text_.substr(position_, end - position_);
        const std::string word  = lower_case(typed);

        const auto function = formula_functions().find(word);
        const auto constant = constants_.find(word);
        const bool is_value = word == "pi" || word == "_pi" || constant != constants_.end() ||
                              std::count(variables_.begin(), variables_.end(), word) > 0;
        if (!is_value && function == formula_functions().end())
          throw KeyError(
            key_, unknown_name_message(typed, starts_with(trim(rest().substr(typed.size())), "("),
                                       variables_, constants_));

        // The parentheses keep a negative value together under a power.
        if (constant != constants_.end())
          {
            with_values_ += text_.substr(n_copied_, position_ - n_copied_) + "(" +
                            exact_text(constant->second) + ")";
            n_copied_ = end;
          }

        position_ = end;
        if (is_value)
          {
            normal_ += word == "_pi" ? "pi" : word;
            return;
          }

        // deal.II 9.4 has erfc, but not erf.
        normal_ += word == "erf" ? "(1-erfc" : word;
        arguments(word, function->second);
        normal_ += word == "erf" ? ")" : "";
      }

      void arguments(const std::string &function, const unsigned int n_wanted)
      {
        const std::size_t start = position_ - function.size();
        if (!copy("("))
          fail("the \"(\" after " + excerpt(function) + " is missing");

        unsigned int n_given       = 0;
        std::size_t  decimal_comma = 0;
        do
          {
            expression();
            ++n_given;
            if (decimal_comma == 0 && at_decimal_comma())
              decimal_comma = position_;
          }
        while (copy(","));
        if (!copy(")"))
          fail_after_operand();

        // In max(0,5) the comma must separate; in max(x, 0,5) it could be either.
        if (decimal_comma > 0 && n_wanted == two_or_more && n_given > 2)
          fail_at_decimal_comma(decimal_comma, ", or a space after a comma between arguments");
        if (decimal_comma > 0 && n_wanted != two_or_more && n_given > n_wanted)
          fail_at_decimal_comma(decimal_comma, "");
        if (n_wanted == two_or_more ? n_given < 2 : n_given != n_wanted)
          {
            position_ = start;
            fail(excerpt(function) + " takes " +
                 (n_wanted == two_or_more ? "2 or more" : std::to_string(n_wanted)) +
                 (n_wanted == 1 ? " argument" : " arguments") + ", not " + std::to_string(n_given) +
                 ",");
          }
      }

      static constexpr std::string_view en_dash = "\xe2\x80\x93";

      const std::string              &key_;
      const std::string               text_;
      const std::vector<std::string> &variables_;
      const Constants                &constants_;

      std::size_t  position_       = 0;
      std::size_t  end_of_integer_ = std::string::npos;
      unsigned int depth_          = 0;
      std::string  normal_;

      /// The first n_copied_ characters of the text, with the constants' values put in.
      std::string with_values_;
      std::size_t n_copied_ = 0;
    };
  } // namespace

  std::string normal_formula(const std::string              &key,
                             const std::string              &text,
                             const std::vector<std::string> &variables,
                             const Constants                &constants)
  {
    return FormulaChecker(key, text, variables, constants).run();
  }

  std::string with_constants_put_in(const std::string              &key,
                                    const std::string              &text,
                                    const std::vector<std::string> &variables,
                                    const Constants                &constants)
  {
    FormulaChecker checker(key, text, variables, constants);
    checker.run();
    return checker.text_with_values();
  }
} // namespace wave3d
