#include "traces.h"

namespace wave3d
{
  Traces::Traces(Simulation &simulation)
    : problem_(simulation.model().problem)
    , sensors_(simulation.model().interior, simulation.forcing(), problem_.parameters.fluid)
    , loads_(sensors_)
  {
    for (const Location &gauge : problem_.gauges)
      gauges_.push_back(problem_.surface->probe(gauge));
    for (const Location &sensor : problem_.sensors)
      sensors_.add("p_" + std::to_string(sensors_.names().size() + 1),
                   simulation.model().volume.point_load(sensor));
    loads_.add_loads(problem_.motion->center());
  }

  std::vector<std::string> Traces::file_names(const Problem &problem)
  {
    std::vector<std::string> names{"energy.csv", "gauges.csv", "loads.csv"};
    if (!problem.sensors.empty())
      names.emplace_back("pressures.csv");
    return names;
  }

  void Traces::open(const std::filesystem::path &folder, const std::size_t n_rows_to_keep)
  {
    std::map<std::string, std::vector<std::string>> columns{
      {"energy.csv", {"kinetic", "potential", "total", "work", "dissipated"}},
      {"loads.csv", loads_.names()},
      {"pressures.csv", sensors_.names()}};
    for (unsigned int i = 1; i <= gauges_.size(); ++i)
      columns["gauges.csv"].push_back("eta_" + std::to_string(i));

    for (const std::string &name : file_names(problem_))
      {
        columns[name].insert(columns[name].begin(), "time");
        files_.try_emplace(name, folder / name, columns[name], n_rows_to_keep);
      }
    if (n_rows_to_keep > 0)
      for_each_row(folder / "energy.csv", [&](const auto &row) { drift_.add(row); });
  }

  void Traces::append(const double time, const Energy &energy, const SurfaceVector &elevation)
  {
    // All rows first, so that a formula that fails leaves the files equally long.
    std::map<std::string, std::vector<double>> rows{
      {"energy.csv",
       {energy.kinetic, energy.potential, energy.total(), energy.work, energy.dissipated}},
      {"loads.csv", loads_.evaluate(elevation, time)}};
    for (const SurfaceProbe &gauge : gauges_)
      rows["gauges.csv"].push_back(gauge(elevation));
    if (!sensors_.names().empty())
      rows["pressures.csv"] = sensors_.evaluate(elevation, time);

    for (auto &[name, file] : files_)
      {
        std::vector<double> &row = rows[name];
        row.insert(row.begin(), time);
        file.append(row);
      }
    drift_.add(rows["energy.csv"]);
  }

  void Traces::sync()
  {
    for (auto &[name, file] : files_)
      file.sync();
  }

  Json Traces::peaks() const
  {
    Json peaks = Json::object();
    for (const auto &[name, file] : files_)
      for (std::size_t column = 1; column < file.columns().size(); ++column)
        {
          Json &peak    = peaks[file.columns()[column]];
          peak["value"] = file.extremes(column).peak;
          peak["time"]  = file.extremes(column).peak_time;
        }
    return peaks;
  }
} // namespace wave3d
