#include "models/potential/geometry/columns.h"

#include "models/potential/geometry/layout.h"

namespace pontoon::potential
{
namespace
{
class Columns : public Geometry
{
public:
  Estimate prepare(const Setting &setting, const MeshSizes &sizes) override
  {
    return layout.emplace(setting, sizes).estimate();
  }

  void create(const Setting &, const MeshSizes &, dealii::Triangulation<2, 2> &mesh) const override
  {
    layout->fill(mesh);
  }

  void create(const Setting &, const MeshSizes &, dealii::Triangulation<3, 3> &mesh) const override
  {
    layout->fill(mesh);
  }

  std::optional<Following> follow(std::size_t coarse_cell, const Vector3 &unit) const override
  {
    return layout->follow(coarse_cell, unit);
  }

private:
  std::optional<Layout> layout;
};
} // namespace

std::unique_ptr<Geometry> make_columns()
{
  return std::make_unique<Columns>();
}

PONTOON_REGISTER(Columns, "columns",
                 "A plan of quadrilaterals, cut into layers that follow the bed, its steps and the "
                 "hulls; the fastest.");
} // namespace pontoon::potential
