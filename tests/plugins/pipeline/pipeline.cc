// A geometry: a pipeline that lies across a flume, between the bed and the surface.
#include <pontoon/base/errors.h>
#include <pontoon/models/potential/geometry.h>

#include <deal.II/grid/grid_generator.h>
#include <deal.II/grid/tria.h>

using namespace pontoon;

class Pipeline : public Geometry
{
public:
  void declare(Parameters &parameters) override
  {
    parameters.add("Pipeline/Position", x, "The x of its axis.");
    parameters.add("Pipeline/Radius", radius, "Its axis is at half the depth.", Range::positive());
  }

  Estimate prepare(const Setting &setting, const MeshSizes &sizes) override
  {
    const double depth = setting.depth_scale;
    if (!setting.basin.depth.is_constant() || !setting.bodies.empty())
      throw InputError("Geometry", "The pipeline needs a level bed, and no body.");
    if (radius > 0.4 * depth || x < depth || x > setting.basin.length - depth)
      throw InputError("Pipeline/Radius",
                       "The pipeline does not fit. Move it, or make it thinner.");
    return Geometry::prepare(setting, sizes);
  }

  using Geometry::create;
  void create(const Setting &setting, const MeshSizes &sizes,
              dealii::Triangulation<2> &mesh) const override
  {
    // A square as high as the water, with a round hole and its manifolds, and cells to both ends.
    const double half = setting.depth_scale / 2;
    dealii::GridGenerator::plate_with_a_hole(mesh, radius, half, 0, 0,
                                             x - half - sizes.extent().begin,
                                             sizes.extent().end - x - half, {x, -half});
    for (double size = half; size > sizes.cell_size(2 * half); size /= 2)
      mesh.refine_global();
  }

private:
  double x = 10;
  double radius = 0.25;
};

PONTOON_REGISTER(Pipeline, "pipeline", "A round pipe at half the depth.");
