#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>

#include <cstdint>
#include <cstring>

#include "facets.h"

namespace wave3d::drawing
{
  namespace
  {
    constexpr std::size_t max_facets = 2'000'000, stl_header_bytes = 84, stl_facet_bytes = 50;
    constexpr double      max_coordinate = 1e12;

    std::uint32_t word_at(const std::string_view bytes, const std::size_t position)
    {
      std::uint32_t word = 0;
      for (unsigned int i = 0; i < 4; ++i)
        word |= std::uint32_t{static_cast<unsigned char>(bytes[position + i])} << 8 * i;
      return word;
    }

    /// Only its length tells a binary file, as many begin with "solid" too. Some end with padding.
    bool has_binary_length(const std::string_view bytes)
    {
      return bytes.size() >= stl_header_bytes &&
             (bytes.size() - stl_header_bytes) / stl_facet_bytes == word_at(bytes, 80);
    }

    bool is_stl_text(const std::string_view bytes)
    {
      const std::string start = lower_case(decode_text(bytes.substr(0, 4096)));
      return contains(start, "facet") && contains(start, "vertex") && contains(start, "loop");
    }

    void check_count(const std::size_t n_facets)
    {
      if (n_facets > max_facets)
        throw InputError("the file has more than the limit of " + std::to_string(max_facets) +
                         " facets");
    }

    std::vector<Corners> parse_binary(const std::string_view bytes)
    {
      if (!has_binary_length(bytes))
        throw InputError(
          "this is a damaged STL file, or none: it " +
          (bytes.size() < stl_header_bytes
             ? "ends before its first facet"
             : "announces " + std::to_string(word_at(bytes, 80)) +
                 " facets, but has the length of " +
                 std::to_string((bytes.size() - stl_header_bytes) / stl_facet_bytes)));
      check_count(word_at(bytes, 80));

      std::vector<Corners> facets(word_at(bytes, 80));
      for (std::size_t f = 0; f < facets.size(); ++f)
        for (std::size_t corner = 0; corner < 3; ++corner)
          {
            // The normal comes first. It is left aside, since the surface decides what is outside.
            std::array<float, 3> values{};
            for (std::size_t d = 0; d < 3; ++d)
              {
                const std::uint32_t word = word_at(bytes, stl_header_bytes + f * stl_facet_bytes +
                                                            12 * (corner + 1) + 4 * d);
                std::memcpy(&values[d], &word, sizeof(word));
                if (!(std::abs(values[d]) <= max_coordinate))
                  throw InputError("facet " + std::to_string(f + 1) +
                                   " has a coordinate that is no number, or beyond 1e12");
              }
            facets[f][corner] = {values[0], values[1], values[2]};
          }
      return facets;
    }

    /// The words of a text, with the line of the last one.
    class Words
    {
    public:
      explicit Words(const std::string_view text)
        : rest_(text)
      {
      }

      /// In lower case; empty at the end.
      std::string next()
      {
        const std::size_t first = std::min(rest_.find_first_not_of(" \t\n"), rest_.size());
        const std::size_t end   = std::min(rest_.find_first_of(" \t\n", first), rest_.size());
        if (first < end)
          line_ += std::count(rest_.begin(), rest_.begin() + first, '\n');
        std::string word = lower_case(rest_.substr(first, end - first));
        rest_.remove_prefix(end);
        return word;
      }

      /// Pass over a name or a comment, which ends with its line or, on one long line, at a facet.
      void skip_name()
      {
        const std::string_view line = rest_.substr(0, rest_.find('\n'));
        rest_.remove_prefix(std::min(line.find(" facet normal "), line.size()));
      }

      void expect(const std::string &wanted)
      {
        if (const std::string word = next(); word != wanted)
          fail("'" + wanted + "'", word);
      }

      double coordinate()
      {
        const std::string word = next();
        std::string       text = word; // Some exporters follow the locale.
        std::replace(text.begin(), text.end(), ',', '.');
        const std::optional<double> value = parse_number(text);
        if (!value || std::abs(*value) > max_coordinate)
          fail("a coordinate of at most 1e12", word);
        return *value;
      }

      [[noreturn]] void fail(const std::string &wanted, const std::string &found) const
      {
        throw InputError("line " + std::to_string(line_) + ": " + wanted + " should follow, but " +
                         (found.empty() ? "the file ends" : "there is " + excerpt(found)));
      }

    private:
      std::string_view rest_;
      std::size_t      line_ = 1;
    };

    std::vector<Corners> parse_text(const std::string &text)
    {
      std::vector<Corners> facets;
      Words                words(text);
      for (std::string word = words.next(); !word.empty(); word = words.next())
        {
          if (word == "solid" || word == "endsolid" || word == "end" || word == "color" ||
              word[0] == '#' || word == "\x1a")
            {
              words.skip_name();
              continue;
            }
          if (word != "facet")
            words.fail("'facet'", word);

          // The normal may be missing, or be anything such as "nan".
          for (unsigned int i = 0; i < 5 && word != "outer"; ++i)
            word = words.next();
          if (word != "outer")
            words.fail("'outer loop'", word);
          words.expect("loop");
          for (Vec &corner : facets.emplace_back())
            {
              words.expect("vertex");
              corner = {words.coordinate(), words.coordinate(), words.coordinate()};
            }
          words.expect("endloop");
          words.expect("endfacet");
          check_count(facets.size());
        }
      return facets;
    }
  } // namespace

  bool is_stl(const std::string_view bytes)
  {
    return has_binary_length(bytes) || is_stl_text(bytes) ||
           starts_with(lower_case(bytes.substr(0, 5)), "solid");
  }

  std::vector<Corners> parse_stl(const std::string_view bytes)
  {
    if (!has_binary_length(bytes) && is_stl_text(bytes))
      return parse_text(decode_text(bytes));
    return parse_binary(bytes);
  }
} // namespace wave3d::drawing
