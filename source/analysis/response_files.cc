#include "response_files.h"

#include <wave3d/output/fields.h>
#include <wave3d/output/files.h>

#include <charconv>

namespace wave3d
{
  namespace
  {
    /// The text of a CSV file with a row for each of many frequencies.
    class LongTable
    {
    public:
      explicit LongTable(const std::string &header)
        : text_(header + "\n")
      {
      }

      /// More digits than the reduction is good for would only slow the writing.
      static std::string cell(const double value)
      {
        std::array<char, 32> digits{};
        char *const          first = digits.data();
        return std::isnan(value)
                 ? std::string()
                 : std::string(first, std::to_chars(first, first + digits.size(), value + 0.,
                                                    std::chars_format::general, 12)
                                        .ptr);
      }

      void add_row(const std::initializer_list<std::string_view> cells)
      {
        for (const std::string_view each : cells)
          text_.append(each).push_back(',');
        text_.back() = '\n';
      }

      void write(const std::filesystem::path &file) const { write_file(file, text_); }

    private:
      std::string text_;
    };

    std::vector<std::size_t> solved_frequencies(const ResponseResults &results)
    {
      std::vector<std::size_t> solved;
      for (std::size_t f = 0; f < results.plan.frequencies.size(); ++f)
        if (results.curves.is_solved(f))
          solved.push_back(f);
      return solved;
    }

    /// In degrees, above -180 and up to 180.
    double phase_of(const response::Complex value)
    {
      const double degrees = value == 0. ? 0. : std::arg(value) * 180. / M_PI;
      return degrees < -180. + 1e-9 ? 180. : degrees;
    }

    void write_curves(const ResponseResults &results, const std::filesystem::path &folder)
    {
      LongTable table("drive,frequency,quantity,amplitude,phase");
      for (const unsigned int drive : results.plan.drives)
        for (const std::size_t f : solved_frequencies(results))
          {
            const std::string name      = drive_name(drive),
                              frequency = LongTable::cell(results.plan.frequencies[f]);
            for (std::size_t q = 0; q < results.names.size(); ++q)
              {
                const response::Complex value = results.curves.value(drive, f, q);
                table.add_row({name, frequency, results.names[q], LongTable::cell(std::abs(value)),
                               LongTable::cell(phase_of(value))});
              }
          }
      table.write(folder / "response.csv");
    }

    void write_added_mass(const ResponseResults &results, const std::filesystem::path &folder)
    {
      constexpr std::string_view numbers = "123456";
      LongTable                  table("frequency,row,column,added_mass,damping");
      for (const std::size_t f : solved_frequencies(results))
        {
          const std::string frequency = LongTable::cell(results.plan.frequencies[f]);
          const auto [mass, damping]  = results.curves.reaction(f);
          for (unsigned int row = 0; row < n_rigid_motions; ++row)
            for (unsigned int column = 0; column < n_rigid_motions; ++column)
              table.add_row({frequency, numbers.substr(row, 1), numbers.substr(column, 1),
                             LongTable::cell(mass[row][column]),
                             LongTable::cell(damping[row][column])});
        }
      table.write(folder / "added_mass.csv");
    }

    std::vector<std::string> names_under_spectrum(const ResponseResults &results)
    {
      std::vector<std::string> names = results.names;
      names.emplace_back("elevation");
      return names;
    }

    void write_spectrum_peaks(const ResponseResults &results, const std::filesystem::path &folder)
    {
      const std::vector<std::string> names = names_under_spectrum(results);
      LongTable table("drive,mode,period,damping_ratio,acceleration,quantity,peak,share");
      for (const response::SpectrumPeaks &peaks : results.spectra)
        for (const response::SpectrumPeaks::Part &part : peaks.parts)
          for (std::size_t q = 0; q < names.size(); ++q)
            table.add_row({drive_name(peaks.motion), part.name, LongTable::cell(part.period),
                           LongTable::cell(part.damping_ratio), LongTable::cell(part.acceleration),
                           names[q], LongTable::cell(part.peaks[q]),
                           LongTable::cell(part.shares[q])});
      table.write(folder / "spectrum_peaks.csv");
    }

    void summarize_curves(const ResponseResults &results, Json &summary)
    {
      const ResponsePlan            &plan   = results.plan;
      const std::vector<std::size_t> solved = solved_frequencies(results);
      summary["frequencies"]                = solved.size();
      if (std::isfinite(plan.mesh_limit))
        summary["mesh_frequency"] = plan.mesh_limit / (2. * M_PI);
      for (const unsigned int drive : plan.drives)
        for (std::size_t q = 0; q < results.names.size() && !solved.empty(); ++q)
          {
            std::pair<double, std::size_t> largest{-1., solved[0]};
            for (const std::size_t f : solved)
              if (const double square = std::norm(results.curves.value(drive, f, q));
                  square > largest.first)
                largest = {square, f};
            Json &peak        = summary["response_peaks"][drive_name(drive)][results.names[q]];
            peak["amplitude"] = std::sqrt(largest.first);
            peak["frequency"] = plan.frequencies[largest.second];
          }
      if (plan.shakes())
        for (const auto &row : results.curves.stiffness())
          summary["stiffness"].push_back(std::vector<double>(row.begin(), row.end()));
    }

    void summarize_reduction(const response::Reduction &reduction, Json &summary)
    {
      summary["reduction"]["size"]  = reduction.size;
      summary["reduction"]["error"] = reduction.error;
      summary["resonances"]         = Json::array();
      for (const response::Resonance &resonance : reduction.resonances)
        {
          Json entry;
          entry["frequency"]     = resonance.angular_frequency / (2. * M_PI);
          entry["damping_ratio"] = resonance.damping_ratio;
          for (const unsigned int drive : resonance.drives)
            entry["drives"].push_back(drive_name(drive));
          summary["resonances"].push_back(entry);
        }
    }

    void summarize_spectrum(const ResponseResults &results,
                            const DesignSpectrum  &spectrum,
                            const unsigned int     dimension,
                            Json                  &summary)
    {
      const std::vector<std::string> names = names_under_spectrum(results);
      for (const response::SpectrumPeaks &peaks : results.spectra)
        {
          Json &entry = summary["spectrum_peaks"][drive_name(peaks.motion)];
          for (std::size_t q = 0; q < names.size(); ++q)
            entry[names[q]] = peaks.parts.back().peaks[q];
          entry["position"] = dimension == 3 ? std::vector{peaks.highest[0], peaks.highest[1]}
                                             : std::vector{peaks.highest[0]};
        }

      // As the first mode reads it.
      const double        damping_ratio = results.spectra.at(0).parts.at(0).damping_ratio;
      std::vector<double> accelerations;
      accelerations.reserve(spectrum.periods.size());
      for (const double period : spectrum.periods)
        accelerations.push_back(spectrum.at(period, damping_ratio));
      summary["spectrum"]["period"]       = spectrum.periods;
      summary["spectrum"]["acceleration"] = accelerations;
    }
  } // namespace

  void write_response_tables(const ResponseResults &results, const std::filesystem::path &folder)
  {
    if (!results.plan.drives.empty())
      write_curves(results, folder);
    if (results.plan.shakes())
      write_added_mass(results, folder);
    if (!results.spectra.empty())
      write_spectrum_peaks(results, folder);
  }

  void write_response_surface(const ResponseResults       &results,
                              const Volume                &volume,
                              const std::filesystem::path &folder)
  {
    std::vector<SurfaceField> fields;
    const auto                add = [&](const std::string &prefix, const unsigned int drive) {
      const response::ComplexField elevation = results.curves.elevation(drive);
      fields.push_back({prefix + "amplitude", {elevation[0], elevation[1]}});
      fields.push_back({prefix + "phase", {elevation[0], elevation[1]}, /*is_phase*/ true});
    };
    const ResponsePlan &plan = results.plan;
    add("", plan.has_drive(wavemaker_drive) ? wavemaker_drive : plan.drives[0]);
    if (plan.drives.size() > 1)
      for (const unsigned int drive : plan.drives)
        add(drive_name(drive) + "_", drive);
    write_surface(volume, fields, folder, "amplitude");
  }

  void
  summarize_response(const ResponseResults &results, const unsigned int dimension, Json &summary)
  {
    if (!results.plan.frequencies.empty())
      summarize_curves(results, summary);
    if (results.reduction)
      summarize_reduction(*results.reduction, summary);
    if (results.plan.spectrum)
      summarize_spectrum(results, *results.plan.spectrum, dimension, summary);
  }
} // namespace wave3d
