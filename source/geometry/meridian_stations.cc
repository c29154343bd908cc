#include "meridian_stations.h"

#include <algorithm>

namespace wave3d::meridian
{
  namespace
  {
    Station station_at(const Outline &outline, const double distance)
    {
      const auto       &vertices = outline.vertices;
      const std::size_t n = vertices.size() - 1, i = outline.vertex_before(distance) % n;
      const bool is_vertex = distance == vertices[i].distance || distance == outline.length();
      const Rz   forward   = vertices[i + 1].position - vertices[i].position;
      const Rz   backward =
        is_vertex ? vertices[(i + n - 1) % n].position - vertices[i].position : forward * -1.;
      return {distance,
              outline.at(distance),
              backward * (1. / backward.norm()),
              forward * (1. / forward.norm()),
              is_vertex && vertices[i].is_corner,
              vertices[i].border};
    }

    bool points_inwards(const Station &station, const Rz &direction, const double least_angle)
    {
      const double angle = angle_between(station.forward, direction);
      return angle > least_angle &&
             angle < angle_between(station.forward, station.backward) - least_angle;
    }

    /// The corners, and between each two an even number of steps of equal turn and length.
    std::vector<double> even_steps(const Outline &outline, const double fineness)
    {
      const auto         &vertices = outline.vertices;
      std::vector<double> distances;
      for (std::size_t from = 0, to = 0; from + 1 < vertices.size(); from = to)
        {
          std::vector<double> progress{0.};
          do
            {
              ++to;
              const double turn = vertices[to].is_corner ? 0. : outline.angle_at(to) - M_PI;
              progress.push_back(progress.back() + std::abs(turn) / 0.6 +
                                 8. * (vertices[to].distance - vertices[to - 1].distance) /
                                   outline.length());
            }
          while (!vertices[to].is_corner);

          distances.push_back(vertices[from].distance);
          const double steps = std::min(progress.back(), 12.) * fineness;
          const int    n     = steps < 0.3 ? 1 : 2 * static_cast<int>(std::ceil(steps / 2.));
          for (int k = 1; k < n; ++k)
            {
              const double      goal = progress.back() * k / n;
              const std::size_t i =
                std::upper_bound(progress.begin(), progress.end(), goal) - progress.begin() - 1;
              const double start = vertices[from + i].distance;
              distances.push_back(start + (vertices[from + i + 1].distance - start) *
                                            (goal - progress[i]) / (progress[i + 1] - progress[i]));
            }
        }
      return distances;
    }
  } // namespace

  Stations::Stations(const Outline &outline, const double fineness)
    : outline_(outline)
  {
    double turned = 0.;
    for (std::size_t i = 0; i < outline.vertices.size(); ++i)
      if (turned += std::abs(outline.angle_at(i) - M_PI);
          outline.vertices[i].is_corner || turned > 0.04 / fineness)
        {
          coarse_.push_back(outline.vertices[i]);
          turned = 0.;
        }

    std::vector<double> distances  = even_steps(outline, fineness);
    const std::size_t   n_own      = distances.size();
    const auto          add_facing = [&](const Station &station) {
      // A point that faces a corner must be exact, to carry a thin plate's edge across the liquid.
      const double gap  = outline.length() * (station.is_corner ? 1e-7 : 0.02 / fineness);
      const double half = angle_between(station.forward, station.backward) / 2.;
      const Rz     bisector = station.forward * std::cos(half) +
                          Rz{-station.forward.z, station.forward.r} * std::sin(half);
      std::vector<Rz> directions{{-1., 0.}, {1., 0.}, {0., -1.}, {0., 1.}};
      if (half > 1.3 && (station.is_corner || fineness > 1.))
        directions.push_back(bisector);
      for (const Rz &direction : directions)
        if (points_inwards(station, direction, 0.5))
          if (const double distance = hit(station.position, direction);
              distance > 0. && distance < outline.length() - gap &&
              std::none_of(distances.begin(), distances.end(),
                                    [&](const double other) { return std::abs(other - distance) < gap; }))
            distances.push_back(distance);
    };
    for (const bool corners : {true, false})
      for (std::size_t i = 0; i < n_own; ++i)
        if (const Station station = station_at(outline, distances[i]); station.is_corner == corners)
          add_facing(station);

    distances.push_back(outline.length());
    std::sort(distances.begin(), distances.end());
    for (const double distance : distances)
      all.push_back(station_at(outline, distance));
  }

  double Stations::hit(const Rz &start, const Rz &direction) const
  {
    // A ray that meets a plate meets both its sides, and only one of them faces the ray.
    double nearest = outline_.length(), distance = -1.;
    for (std::size_t i = 0; i + 1 < outline_.vertices.size(); ++i)
      {
        const Outline::Vertex &a = outline_.vertices[i], &b = outline_.vertices[i + 1];
        const double           first  = direction.cross(a.position - start);
        const double           second = direction.cross(b.position - start);
        if (first > 0. || second < 0. || first == second)
          continue;
        const double share = first / (first - second);
        const double reach = direction.dot(a.position + (b.position - a.position) * share - start);
        if (reach > 1e-9 * outline_.length() && reach < nearest)
          {
            nearest  = reach;
            distance = a.distance + share * (b.distance - a.distance);
          }
      }
    return distance;
  }

  bool Stations::allow_cut(const Station &from, const Station &to, const double least_angle) const
  {
    const Rz     cut       = to.position - from.position;
    const double tolerance = 1e-9 * outline_.length();
    if (cut.norm() < tolerance || !points_inwards(from, cut, least_angle) ||
        !points_inwards(to, cut * -1., least_angle))
      return false;

    const double margin = tolerance * cut.norm();
    for (std::size_t i = 0; i + 1 < coarse_.size(); ++i)
      {
        const Outline::Vertex &a = coarse_[i], &b = coarse_[i + 1];
        const double           first  = cut.cross(a.position - from.position);
        const double           second = cut.cross(b.position - from.position);
        if (std::min(first, second) > margin || std::max(first, second) < -margin ||
            std::abs(first - second) < margin)
          continue;
        const auto holds = [&](const Station &station) {
          return station.distance >= a.distance && station.distance <= b.distance;
        };
        const Rz crossing = a.position + (b.position - a.position) * (first / (first - second));
        if (const double along = cut.dot(crossing - from.position);
            along > margin && along < cut.dot(cut) - margin && !holds(from) && !holds(to))
          return false;
      }
    return true;
  }
} // namespace wave3d::meridian
