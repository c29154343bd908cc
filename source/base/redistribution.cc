#include <wave3d/base/errors.h>
#include <wave3d/base/redistribution.h>

#include <Epetra_Import.h>
#include <Epetra_Map.h>
#include <Epetra_MpiComm.h>
#include <Epetra_Vector.h>

namespace wave3d
{
  namespace
  {
    Epetra_Map map_of(const std::vector<unsigned int> &labels, const MPI_Comm communicator)
    {
      const std::vector<int> indices(labels.begin(), labels.end());
      return {-1, static_cast<int>(indices.size()), indices.data(), 0,
              Epetra_MpiComm(communicator)};
    }

    /// Epetra's views take a pointer to non-const, and no null pointer even if they are empty.
    double *viewable(const double *values)
    {
      static double nothing = 0.;
      return values != nullptr ? const_cast<double *>(values) : &nothing;
    }
  } // namespace

  Redistribution::Redistribution(const std::vector<unsigned int> &held,
                                 const std::vector<unsigned int> &wanted,
                                 const MPI_Comm                   communicator)
  {
    const Epetra_Map source = map_of(held, communicator);
    const Epetra_Map target = map_of(wanted, communicator);
    import_                 = std::make_unique<Epetra_Import>(target, source);
  }

  Redistribution::~Redistribution() = default;

  void Redistribution::forward(const double *held, double *wanted) const
  {
    const Epetra_Vector source(View, import_->SourceMap(), viewable(held));
    Epetra_Vector       target(View, import_->TargetMap(), viewable(wanted));
    if (target.Import(source, *import_, Insert) != 0)
      throw RunError("Trilinos could not exchange values between the ranks.");
  }

  void Redistribution::backward(const double *wanted, double *held) const
  {
    const Epetra_Vector source(View, import_->TargetMap(), viewable(wanted));
    Epetra_Vector       target(View, import_->SourceMap(), viewable(held));
    if (target.Export(source, *import_, Insert) != 0)
      throw RunError("Trilinos could not exchange values between the ranks.");
  }
} // namespace wave3d
