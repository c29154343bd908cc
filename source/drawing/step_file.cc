#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>

#include "libraries.h"
#include "solid.h"

#ifdef WAVE3D_WITH_OPENCASCADE
#  include <IGESControl_Reader.hxx>
#  include <IGESData_GlobalSection.hxx>
#  include <IGESData_IGESModel.hxx>
#  include <Interface_Check.hxx>
#  include <Interface_InterfaceModel.hxx>
#  include <STEPControl_Reader.hxx>
#  include <Standard_Failure.hxx>
#  include <TColStd_SequenceOfAsciiString.hxx>
#  include <TCollection_HAsciiString.hxx>
#  include <unistd.h>

#  include <filesystem>
#  include <fstream>

#  include "solid_exact.h"
#endif

namespace wave3d::drawing
{
#ifdef WAVE3D_WITH_OPENCASCADE
  namespace
  {
    /// OpenCASCADE reads from a file. It gets a copy in the encoding that it knows.
    class TemporaryCopy
    {
    public:
      explicit TemporaryCopy(const std::string &text)
        : name((std::filesystem::temp_directory_path() / "wave3d-XXXXXX").string())
      {
        const int descriptor = mkstemp(name.data());
        if (descriptor < 0 || close(descriptor) != 0 ||
            !(std::ofstream(name, std::ios::binary) << text << std::flush))
          {
            unlink(name.c_str());
            throw RunError("Cannot write the temporary file " + printable(name) + ".");
          }
      }

      ~TemporaryCopy() { unlink(name.c_str()); }

      TemporaryCopy(const TemporaryCopy &)            = delete;
      TemporaryCopy &operator=(const TemporaryCopy &) = delete;

      std::string name;
    };

    /// The reader goes on after a broken reference, and may then lose a face or crash.
    void load(XSControl_Reader &reader, const std::string &text, const std::string &format)
    {
      const std::string damaged = "the " + format + " file is damaged";
      if (reader.ReadFile(TemporaryCopy(text).name.c_str()) != IFSelect_RetDone)
        throw InputError(damaged + ", and OpenCASCADE cannot read it");
      for (const bool is_syntactic : {true, false})
        {
          const Handle(Interface_Check) &check = reader.Model()->GlobalCheck(is_syntactic);
          for (int i = 1; !check.IsNull() && i <= check->NbFails(); ++i)
            if (const std::string fault = check->CFail(i);
                contains(fault, "Unresolved") || contains(fault, "yntax"))
              throw InputError(damaged + ": " + printable(trim(fault)));
        }
    }

    template <typename Reader>
    std::unique_ptr<Solid> read_exact(const unsigned int up_axis, const Reader &read)
    {
      const Silence silence;
      try
        {
          return make_solid(read(), up_axis);
        }
      catch (const Standard_Failure &failure)
        {
          throw InputError("OpenCASCADE cannot make a solid of it: " +
                           printable(failure.GetMessageString()));
        }
    }

    /// Messages give places in the file's unit if it is one of these, and else in millimetres.
    void set_unit(ExactShape &read, const std::string &name)
    {
      static const std::map<std::string, std::pair<const char *, double>> units{
        {"centimetre", {"cm", 10.}}, {"cm", {"cm", 10.}},    {"metre", {"m", 1e3}},
        {"m", {"m", 1e3}},           {"inch", {"in", 25.4}}, {"in", {"in", 25.4}},
        {"foot", {"ft", 304.8}},     {"ft", {"ft", 304.8}}};
      const auto known = units.find(lower_case(name));
      std::tie(read.unit, read.millimetres) =
        known == units.end() ? std::pair("mm", 1.) : known->second;
    }
  } // namespace

  std::unique_ptr<Solid> read_step(const std::string &text, const unsigned int up_axis)
  {
    if (!contains(text, "END-ISO-10303-21"))
      throw InputError("the STEP file is cut short: it has no line END-ISO-10303-21");
    return read_exact(up_axis, [&] {
      STEPControl_Reader reader;
      load(reader, text, "STEP");
      reader.TransferRoots();

      ExactShape                    read{reader.OneShape(), "STEP", "", 1.};
      TColStd_SequenceOfAsciiString lengths, angles, solid_angles;
      reader.FileUnits(lengths, angles, solid_angles);
      if (!lengths.IsEmpty())
        set_unit(read, lengths.First().ToCString());
      else if (contains(text, "GLOBAL_UNIT_ASSIGNED_CONTEXT") && contains(text, "LENGTH_UNIT"))
        set_unit(read, ""); // The unit is applied, though not always reported.
      return read;
    });
  }

  std::unique_ptr<Solid> read_iges(const std::string &text, const unsigned int up_axis)
  {
    // Columns count, so a letter beyond ASCII must stay one byte, and empty lines must go.
    std::string lines;
    char        section = ' ';
    for (const std::string_view line : split(text, '\n'))
      if (!trim(line).empty() && section != 'T')
        {
          const std::size_t start = lines.size();
          for (const char byte : line)
            if (const auto code = static_cast<unsigned char>(byte); code < 0x80 || code >= 0xC0)
              lines += code < 0x80 ? byte : '?';
          lines.resize(start + 80, ' ');
          section = lines[start + 72];
          lines += '\n';
        }
    if (section != 'T')
      throw InputError("the IGES file is cut short: it has no last line with a T in column 73");

    return read_exact(up_axis, [&] {
      IGESControl_Reader reader;
      load(reader, lines, "IGES");
      reader.TransferRoots();

      ExactShape read{reader.OneShape(), "IGES", "", 1.};
      const auto name = reader.IGESModel()->GlobalSection().UnitName();
      set_unit(read, name.IsNull() ? "" : name->ToCString());
      return read;
    });
  }
#else
  std::unique_ptr<Solid> read_step(const std::string & /*text*/, unsigned int /*up_axis*/)
  {
    throw InputError("STEP and IGES files need OpenCASCADE, but " +
                     why_missing("DEAL_II_WITH_OPENCASCADE"));
  }

  std::unique_ptr<Solid> read_iges(const std::string &text, const unsigned int up_axis)
  {
    return read_step(text, up_axis);
  }
#endif
} // namespace wave3d::drawing
