#include <wave3d/base/errors.h>

#include "methods.h"
#include "volume_potential.h"

namespace wave3d
{
  const std::vector<MethodEntry> &all_methods()
  {
    static const std::vector<MethodEntry> list{
      {"amg", make_amg_method, amg_cost, false, true},
      {"block amg", make_block_amg_method, block_amg_cost, false, false},
      {"direct", make_direct_method, direct_cost, false, true},
      {"condensed", make_condensed_method, condensed_cost, false, true, true},
      {"layered", make_layered_method, layered_cost, true, true}};
    return list;
  }

  const MethodEntry &method_named(const std::string &name)
  {
    for (const MethodEntry &method : all_methods())
      if (method.name == name)
        return method;
    throw KeyError("Solver/Method", "there is no method '" + name + "'.");
  }

  std::unique_ptr<PotentialStepper>
  SolutionMethod::make_potential(const std::vector<double> &shifts, const double tolerance) const
  {
    return std::make_unique<VolumePotential>(*this, shifts, tolerance, short_history);
  }

  std::unique_ptr<SolutionMethod>
  make_method(const std::string &name, const Volume &volume, const double gravity)
  {
    return method_named(name).make(volume, gravity);
  }
} // namespace wave3d
