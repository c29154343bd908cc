#include <wave3d/base/parallel.h>
#include <wave3d/base/ranking.h>
#include <wave3d/discretization/surface_layout.h>

#include <numeric>

namespace wave3d
{
  SurfaceLayout::SurfaceLayout(std::vector<unsigned int> numbers)
    : numbers_(std::move(numbers))
    , owned_(numbers_.size())
  {
    std::iota(owned_.begin(), owned_.end(), 0);
    make_partitioner();
  }

  SurfaceLayout::SurfaceLayout(std::vector<unsigned int> numbers, const Share &share)
    : communicator_(share.communicator)
    , numbers_(std::move(numbers))
  {
    std::vector<bool>          is_owned(n_held());
    std::vector<std::uint64_t> owned_numbers;
    for (unsigned int i = 0; i < n_held(); ++i)
      if (std::binary_search(share.owned.begin(), share.owned.end(), numbers_[i]))
        {
          is_owned[i] = true;
          owned_.push_back(i);
          owned_numbers.push_back(numbers_[i]);
        }
    make_partitioner();
    exchange_.emplace(numbers_, is_owned, communicator_);

    const auto [first, end] = own_share(n_whole(), communicator_);
    std::vector<unsigned int> stretch(end - first);
    std::iota(stretch.begin(), stretch.end(), first);
    stretches_.emplace(stretch, positions_among_all(owned_numbers, communicator_), communicator_);
  }

  void SurfaceLayout::make_partitioner()
  {
    const std::size_t first = sum_before(owned_.size(), communicator_);
    dealii::IndexSet  rows(static_cast<unsigned int>(sum(owned_.size())));
    rows.add_range(first, first + owned_.size());
    partitioner_ = std::make_shared<dealii::Utilities::MPI::Partitioner>(rows, communicator_);
  }

  unsigned int SurfaceLayout::index_of(const unsigned int number) const
  {
    const auto found = std::lower_bound(numbers_.begin(), numbers_.end(), number);
    Assert(found != numbers_.end() && *found == number,
           dealii::ExcMessage("This rank does not hold the unknown."));
    return found - numbers_.begin();
  }

  double SurfaceLayout::dot(const SurfaceVector &a, const SurfaceVector &b) const
  {
    AssertDimension(a.size(), n_held());
    AssertDimension(b.size(), n_held());
    if (!is_split())
      return a * b;

    // In blocks, so that the rounding error does not grow with the length.
    double result = 0.;
    for (std::size_t first = 0; first < owned_.size(); first += 64)
      {
        double block = 0.;
        for (std::size_t k = first; k < std::min(first + 64, owned_.size()); ++k)
          block += a[owned_[k]] * b[owned_[k]];
        result += block;
      }
    return sum(result);
  }

  double SurfaceLayout::total(const SurfaceVector &vector) const
  {
    if (!is_split())
      return vector.mean_value() * vector.size();
    long double result = 0.;
    for (const unsigned int i : owned_)
      result += vector[i];
    return sum(result);
  }

  void SurfaceLayout::sum(std::vector<double> &values) const
  {
    sum_in_place(values.data(), values.size(), communicator_);
  }

  double SurfaceLayout::sum(double value) const
  {
    sum_in_place(&value, 1, communicator_);
    return value;
  }

  double SurfaceLayout::max(const double value) const
  {
    return is_split() ? dealii::Utilities::MPI::max(value, communicator_) : value;
  }

  void SurfaceLayout::multiply(SurfaceVector       &product,
                               const SurfaceMatrix &matrix,
                               const SurfaceVector &vector) const
  {
    product.reinit(n_held(), /*omit_zeroing_entries*/ true);

    matrix.vmult(product, vector);
    update_ghosts(product.begin());
  }

  void SurfaceLayout::update_ghosts(double            *values,
                                    const unsigned int width,
                                    const unsigned int stride) const
  {
    if (exchange_)
      exchange_->update(values, {width, stride, 1});
  }

  void SurfaceLayout::update_ghosts_of_fields(double *values, const unsigned int n_fields) const
  {
    if (exchange_)
      exchange_->update(values, {n_fields, 1, n_held()});
  }

  void SurfaceLayout::add_ghosts_of_fields(double *values, const unsigned int n_fields) const
  {
    if (exchange_)
      exchange_->add_to_owners(values, {n_fields, 1, n_held()});
  }

  void SurfaceLayout::add_up(SurfaceVector &vector) const
  {
    if (exchange_)
      exchange_->add_to_owners(vector.begin());
    update_ghosts(vector.begin());
  }

  void SurfaceLayout::clear_ghosts(SurfaceVector &vector) const
  {
    SurfaceVector cleared(n_held());
    for (const unsigned int i : owned_)
      cleared[i] = vector[i];
    vector.swap(cleared);
  }

  void SurfaceLayout::pack(DistributedVector &packed, const SurfaceVector &vector) const
  {
    for (unsigned int k = 0; k < owned_.size(); ++k)
      packed.local_element(k) = vector[owned_[k]];
  }

  void SurfaceLayout::unpack(SurfaceVector &vector, const DistributedVector &packed) const
  {
    vector.reinit(n_held(), /*omit_zeroing_entries*/ true);
    for (unsigned int k = 0; k < owned_.size(); ++k)
      vector[owned_[k]] = packed.local_element(k);
    update_ghosts(vector.begin());
  }

  std::vector<double> SurfaceLayout::to_stretch(const SurfaceVector &vector) const
  {
    if (!stretches_)
      return {vector.begin(), vector.end()};

    DistributedVector packed = make_packed();
    pack(packed, vector);
    const auto [first, end] = own_share(n_whole(), communicator_);
    std::vector<double> stretch(end - first);
    stretches_->backward(packed.begin(), stretch.data());
    return stretch;
  }

  SurfaceVector SurfaceLayout::from_stretch(const double *stretch) const
  {
    if (!stretches_)
      {
        SurfaceVector whole(stretch, stretch + n_held());
        return whole;
      }

    DistributedVector packed = make_packed();
    stretches_->forward(stretch, packed.begin());
    SurfaceVector vector;
    unpack(vector, packed);
    return vector;
  }

  SurfaceVector SurfaceLayout::to_whole(const SurfaceVector &vector) const
  {
    const std::vector<double> stretch = to_stretch(vector);
    SurfaceVector             whole(n_whole());
    std::copy(stretch.begin(), stretch.end(),
              whole.begin() + own_share(n_whole(), communicator_).first);
    sum_in_place(whole.begin(), whole.size(), communicator_);
    return whole;
  }

  SurfaceVector SurfaceLayout::from_whole(const SurfaceVector &whole) const
  {
    AssertDimension(whole.size(), n_whole());
    return from_stretch(whole.begin() + own_share(n_whole(), communicator_).first);
  }
} // namespace wave3d
