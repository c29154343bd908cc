#include "column_kinds.h"

#include <algorithm>
#include <cmath>

#include "table_cells.h"
#include "unit_words.h"
#include "units.h"

namespace wave3d
{
  bool has_word(const std::string_view text, const std::string_view list)
  {
    const std::vector<std::string> words = words_in(text);
    return std::any_of(words.begin(), words.end(),
                       [&](const std::string &word) { return unit_words::is_one_of(word, list); });
  }

  bool counts_rows(const Table &table, const std::size_t column)
  {
    const auto first = table_cells::number_in(table.cell(0, column));
    if (!first || *first != std::floor(*first))
      return false;
    for (std::size_t row = 1; row < table.n_rows(); ++row)
      if (table_cells::number_in(table.cell(row, column)) != *first + static_cast<double>(row))
        return false;
    return table.n_rows() > 1;
  }

  bool is_index(const Table &table, const std::size_t column)
  {
    if (column >= table.headings().size())
      return false;
    const Heading                  heading    = table.heading(column);
    const std::vector<std::string> words      = words_in(heading.text);
    const auto                     is_made_of = [&](const std::string_view list) {
      return std::all_of(words.begin(), words.end(), [&](const std::string &word) {
        return unit_words::is_one_of(word, list);
      });
    };

    // "n" may as well be a northing, and "sample" the value itself.
    if (is_made_of("n i k no nr num number unnamed step point sample samples"))
      return (column == 0 || !words.empty()) && counts_rows(table, column);
    return has_word(heading.text, "index idx id fid objectid seq frame frames row record counter "
                                  "scan sampleno framenumber samplenumber") &&
           !is_known_unit(heading.unit) && std::none_of(words.begin(), words.end(), names_a_column);
  }

  bool names_an_uncertainty(const Heading &heading)
  {
    return has_word(heading.text, "uncertainty uncert unc std stdev stddev sd sigma error err "
                                  "variance deviation accuracy tvu thu tpu quality flag");
  }
} // namespace wave3d
