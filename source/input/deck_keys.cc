#include "deck_keys.h"

#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>

#include <deal.II/base/parameter_handler.h>

#include <algorithm>
#include <locale>
#include <ostream>
#include <sstream>

#include "spelling.h"

namespace wave3d
{
  namespace
  {
    /// deal.II's patterns read numbers in the global locale, which a program may have changed.
    class ClassicLocale
    {
    public:
      ClassicLocale()
      {
        if (before_ != std::locale::classic())
          std::locale::global(std::locale::classic());
      }

      ClassicLocale(const ClassicLocale &)            = delete;
      ClassicLocale &operator=(const ClassicLocale &) = delete;

      ~ClassicLocale()
      {
        if (before_ != std::locale::classic())
          std::locale::global(before_);
      }

    private:
      const std::locale before_;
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

    void
    declare_entry(dealii::ParameterHandler &handler, const DeckKey &key, const std::string &text)
    {
      const ClassicLocale   locale;
      const SubsectionVisit visit(handler, key.name);

      // A program may declare a variable that holds nonsense, and hears of that when it is checked.
      const auto pattern = key.pattern->match(text) ? key.pattern : deck_patterns::anything();
      handler.declare_entry(last_name_of(key.name), text, *pattern, key.help);

      // The handler tries a new action out on the default, which the variable holds already.
      const auto is_armed = std::make_shared<bool>(false);
      handler.add_action(last_name_of(key.name),
                         [is_armed, store = key.store](const std::string &value) {
                           if (*is_armed)
                             store(value);
                         });
      *is_armed = true;
    }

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

      if (const auto synonym = synonym_of(typed, known))
        return did_you_mean(*synonym);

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
    declare_entry(*handler_, key, key.default_text);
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
    // The handler's pattern can only say no. These calls say why.
    const std::string written = text == key.default_text ? text : key.written_form(text);
    if (key.normal_form)
      key.normal_form(written);

    const ClassicLocale   locale;
    const SubsectionVisit visit(*handler_, key.name);
    handler_->set(last_name_of(key.name), written);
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

  void DeckKeys::declare_in(dealii::ParameterHandler &handler) const
  {
    for (const DeckKey &key : keys_)
      declare_entry(handler, key, key.current_text());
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
