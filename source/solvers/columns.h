#pragma once

#include <wave3d/base/redistribution.h>
#include <wave3d/discretization/layers.h>

namespace wave3d
{
  /**
   * A layered tank's unknowns seen as upright columns, and the passage to horizontal sheets.
   *
   * A sheet holds one combination of the layers, for the whole plan. The sheets are dealt out to
   * the ranks, each of which keeps its own interleaved: entry [plan unknown][sheet]. Collective.
   */
  class Columns
  {
  public:
    explicit Columns(const Volume &volume);

    const Volume &volume() const { return volume_; }
    const Layers &layers() const { return layers_; }

    /// The first of this rank's sheets and the one past its last, out of @p n_sheets.
    std::pair<unsigned int, unsigned int> share(unsigned int n_sheets) const;

    /// Sheet j is the sum over the layers k of field(k) profiles(k, j).
    std::vector<double> to_sheets(const VolumeVector               &field,
                                  const dealii::FullMatrix<double> &profiles) const;

    /// The transpose of to_sheets().
    void from_sheets(VolumeVector                     &field,
                     const std::vector<double>        &sheets,
                     const dealii::FullMatrix<double> &profiles) const;

    /// The product with K over a flat bottom.
    void apply_laplacian(VolumeVector &product, const VolumeVector &field) const;

  private:
    /// The sizes and offsets of the messages between columns and sheets.
    struct Messages
    {
      std::vector<int> column_counts, column_offsets, sheet_counts, sheet_offsets;
    };

    Messages messages(unsigned int n_sheets) const;

    /// Call visit(column, sheet) for this rank's columns in the order in which they are sent.
    template <typename Visitor>
    void for_each_sent(unsigned int n_sheets, const Visitor &visit) const;

    const Volume  &volume_;
    Layers         layers_;
    unsigned int   rank_, n_ranks_;
    unsigned int   first_column_, n_columns_;
    Redistribution to_columns_;
  };
} // namespace wave3d
