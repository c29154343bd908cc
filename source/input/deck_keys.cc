#include "deck_keys.h"

#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>

#include <deal.II/base/parameter_handler.h>

#include <algorithm>
#include <ostream>
#include <sstream>

#include "spelling.h"

namespace wave3d
{
  namespace
  {
    /// deal.II's own patterns depend on the locale, and know neither open ranges nor formulas.
    class KeyPattern : public dealii::Patterns::PatternBase
    {
    public:
      explicit KeyPattern(DeckKey key)
        : key_(std::move(key))
      {
      }

      bool match(const std::string &text) const override
      {
        try
          {
            if (text != key_.default_text)
              key_.normalize(text);
            return true;
          }
        catch (const KeyError &)
          {
            return false;
          }
      }

      std::string description(const OutputStyle /*style*/) const override { return key_.accepts; }

      std::unique_ptr<PatternBase> clone() const override
      {
        return std::make_unique<KeyPattern>(key_);
      }

    private:
      DeckKey key_;
    };

    /// Keeps a ParameterHandler in a key's subsection for as long as it lives.
    class SubsectionVisit
    {
    public:
      SubsectionVisit(dealii::ParameterHandler &handler, const std::string &key)
        : handler_(handler)
        , depth_(std::count(key.begin(), key.end(), '/'))
      {
        const std::vector<std::string_view> names = split(key, '/');
        for (std::size_t level = 0; level < depth_; ++level)
          handler_.enter_subsection(std::string(names[level]));
      }

      SubsectionVisit(const SubsectionVisit &)            = delete;
      SubsectionVisit &operator=(const SubsectionVisit &) = delete;

      ~SubsectionVisit()
      {
        for (std::size_t level = 0; level < depth_; ++level)
          handler_.leave_subsection();
      }

    private:
      dealii::ParameterHandler &handler_;
      std::size_t               depth_;
    };

    std::string full_name_of(const std::string &section, const std::string &name)
    {
      return section.empty() ? name : section + "/" + name;
    }

    /// The end of a message about the unknown @p typed name, given all the @p known ones.
    std::string suggestion_for(const std::string &typed, const std::vector<std::string> &known)
    {
      const std::string        name = last_name_of(typed);
      std::vector<std::string> siblings;
      std::vector<std::string> all_names;
      std::vector<std::string> namesakes;
      for (const std::string &candidate : known)
        {
          all_names.push_back(last_name_of(candidate));
          if (squeezed(section_of(candidate)) == squeezed(section_of(typed)))
            siblings.push_back(all_names.back());
          if (squeezed(all_names.back()) == squeezed(name))
            namesakes.push_back(candidate);
        }

      // "Tank/Radius" is a better guess for "Fluid/Radius" than a sibling that resembles it.
      if (namesakes.size() != 1)
        if (const auto nearest = nearest_name(name, siblings))
          return did_you_mean(*nearest);
      if (!namesakes.empty())
        {
          const std::string best = nearest_name(typed, namesakes).value_or(namesakes.front());
          return did_you_mean(best) +
                 (section_of(best).empty() ? " It belongs outside all subsections" : "");
        }
      if (const auto nearest = nearest_name(name, all_names))
        return did_you_mean(
          known[std::find(all_names.begin(), all_names.end(), *nearest) - all_names.begin()]);
      return siblings.empty() ? "" : "; known here: " + join(siblings, ", ");
    }

    std::string in_section(const std::string &section)
    {
      return section.empty() ? "" : " in subsection " + excerpt(section);
    }
  } // namespace

  struct DeckKeys::Handler : dealii::ParameterHandler
  {
  };

  DeckKeys::DeckKeys()
    : handler_(std::make_unique<Handler>())
  {
  }

  DeckKeys::~DeckKeys() = default;

  void DeckKeys::declare(const DeckKey &key)
  {
    const SubsectionVisit visit(*handler_, key.name);
    handler_->declare_entry(last_name_of(key.name), key.default_text, KeyPattern(key), key.help);
    keys_.push_back(key);
    for (std::string section = section_of(key.name); !section.empty();
         section             = section_of(section))
      if (std::find(sections_.begin(), sections_.end(), section) == sections_.end())
        sections_.push_back(section);
  }

  const DeckKey &DeckKeys::find(const std::string &section, const std::string &name) const
  {
    const std::string typed  = full_name_of(section, name);
    const std::string wanted = squeezed(typed);
    for (const DeckKey &key : keys_)
      if (squeezed(key.name) == wanted)
        return key;

    if (const std::string subsection = find_section("", typed); !subsection.empty())
      throw InputError(excerpt(subsection) + " is a subsection, not a key; set one of its keys");

    std::vector<std::string> known;
    known.reserve(keys_.size());
    for (const DeckKey &key : keys_)
      known.push_back(key.name);

    const std::string parent = section_of(typed);
    if (!parent.empty() && find_section("", parent).empty())
      {
        const auto nearest = nearest_name(typed, known);
        throw InputError(nearest ? "unknown key " + excerpt(typed) + did_you_mean(*nearest)
                                 : no_such_section("", parent));
      }
    throw InputError("unknown key " + excerpt(trim(last_name_of(typed))) +
                     in_section(find_section("", parent)) + suggestion_for(typed, known));
  }

  std::string DeckKeys::find_section(const std::string &section, const std::string &name) const
  {
    const std::string wanted = squeezed(full_name_of(section, name));
    for (const std::string &candidate : sections_)
      if (squeezed(candidate) == wanted)
        return candidate;
    return "";
  }

  std::string DeckKeys::no_such_section(const std::string &section, const std::string &name) const
  {
    return "unknown subsection " + excerpt(name) + in_section(section) +
           suggestion_for(full_name_of(section, name), sections_);
  }

  void DeckKeys::assign(const DeckKey &key, const std::string &text, const std::string &place)
  {
    // The handler's pattern can only say no. This call says why.
    const std::string normal = text == key.default_text ? text : key.normalize(text);

    // A formula stays as its author laid it out.
    const std::string    &kept = key.kind == DeckKey::Kind::formula ? text : normal;
    const SubsectionVisit visit(*handler_, key.name);
    handler_->set(last_name_of(key.name), kept);
    key.store(kept);
    keys_[&key - keys_.data()].place = place;
  }

  std::string DeckKeys::text_of(const DeckKey &key) const
  {
    const SubsectionVisit visit(*handler_, key.name);
    return handler_->get(last_name_of(key.name));
  }

  void DeckKeys::print(std::ostream &out) const
  {
    // The handler would answer a failing stream with a stack trace.
    std::ostringstream text;
    handler_->print_parameters(text, dealii::ParameterHandler::PRM |
                                       dealii::ParameterHandler::KeepDeclarationOrder);
    out << text.str();
  }

  std::string section_of(const std::string &full_name)
  {
    const std::size_t slash = full_name.rfind('/');
    return slash == std::string::npos ? "" : full_name.substr(0, slash);
  }

  std::string last_name_of(const std::string &full_name)
  {
    return full_name.substr(full_name.rfind('/') + 1);
  }
} // namespace wave3d
