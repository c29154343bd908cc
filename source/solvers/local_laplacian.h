#pragma once

#include <wave3d/discretization/volume.h>

namespace wave3d
{
  /**
   * K as the sum over the ranks of what their own cells add to it. Nothing is sent to assemble it,
   * and only the lower triangle is kept.
   */
  class LocalLaplacian
  {
  public:
    /// The volume must outlive this. Not collective.
    explicit LocalLaplacian(const Volume &volume);

    /// Collective.
    void vmult(VolumeVector &product, const VolumeVector &field) const;

    /// Entries of a symmetric matrix from either side of its diagonal. Those in one place add up.
    struct Entries
    {
      std::vector<unsigned int> rows, columns;
      std::vector<double>       values;
    };

    /// All of K on the first rank, by the rows of volume vectors. Collective.
    Entries gather_entries() const;

    /// The rows of each cell of the whole volume, on the first rank. Collective.
    UnknownLists gather_cells() const;

  private:
    void make_pattern();

    const Volume &volume_;

    /// All indices here are those of a vector's local elements, ghosts included.
    std::vector<unsigned int> global_rows_;
    UnknownLists              cells_, pattern_;
    std::vector<double>       values_;

    mutable VolumeVector argument_, result_;
  };
} // namespace wave3d
