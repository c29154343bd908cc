#include <wave3d/base/process.h>

#include <deal.II/base/mpi.h>

#include <gtest/gtest.h>

int main(int argc, char **argv)
{
  wave3d::prepare_process();
  const dealii::Utilities::MPI::MPI_InitFinalize mpi(argc, argv, 1);
  testing::InitGoogleTest(&argc, argv);
  const int status = RUN_ALL_TESTS();

  // A filter that matches nothing must not pass for success.
  return testing::UnitTest::GetInstance()->test_to_run_count() > 0 ? status : 1;
}
