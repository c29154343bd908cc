#pragma once

#include <wave3d/output/json.h>
#include <wave3d/response/reduction.h>
#include <wave3d/response/spectrum_method.h>

#include <filesystem>

namespace wave3d
{
  /// All that a response analysis has found.
  struct ResponseResults
  {
    const ResponsePlan &plan;

    /// The names of the quantities.
    std::vector<std::string> names;

    std::vector<response::SpectrumPeaks> spectra;
    response::Curves                     curves;
    std::optional<response::Reduction>   reduction = std::nullopt;
  };

  /// Write the CSV files, with the frequencies that are solved. Not collective.
  void write_response_tables(const ResponseResults &results, const std::filesystem::path &folder);

  /// Draw the amplitude and the phase of a single frequency. Collective.
  void write_response_surface(const ResponseResults       &results,
                              const Volume                &volume,
                              const std::filesystem::path &folder);

  /// Add a response's own entries to the summary. Not collective.
  void summarize_response(const ResponseResults &results, unsigned int dimension, Json &summary);
} // namespace wave3d
