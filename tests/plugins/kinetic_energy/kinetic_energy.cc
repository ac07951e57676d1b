#include <deal.II/base/quadrature_lib.h>
#include <deal.II/fe/fe_values.h>
#include <pontoon/models/potential/potential_flow.h>
#include <pontoon/observers/observer.h>

class KineticEnergy : public pontoon::Observer
{
  void declare(pontoon::Parameters &parameters) override
  {
    parameters.add("Kinetic energy/Right of", begin, "Only water beyond this x counts.");
  }
  void prepare(const pontoon::Context &context) override { density = context.setting.density; }
  void observe(const pontoon::Flow &flow) override
  {
    const auto solution = pontoon::finite_element_solution<2>(flow);
    if (!solution)
      return;
    const auto &element = solution->dof_handler.get_fe();
    dealii::FEValues<2> values(*solution->mapping, element, dealii::QGauss<2>(element.degree + 1),
                               dealii::update_gradients | dealii::update_quadrature_points |
                                   dealii::update_JxW_values);
    std::vector<dealii::Tensor<1, 2>> velocity(values.n_quadrature_points);
    double energy = 0;
    for (const auto &cell : solution->dof_handler.active_cell_iterators())
    {
      values.reinit(cell);
      values.get_function_gradients(solution->potential, velocity);
      for (const unsigned int q : values.quadrature_point_indices())
        if (values.quadrature_point(q)[0] > begin)
          energy += density / 2 * velocity[q].norm_square() * values.JxW(q);
    }
    peak = std::fmax(peak, energy);
  }
  void finish(pontoon::Summary &summary) override { summary.set("max_kinetic", peak, "J/m"); }
  void serialize(pontoon::Archive &archive) override { archive("peak", peak); }

  double begin = 0, density = 0, peak = NAN;
};

PONTOON_REGISTER(KineticEnergy, "kinetic energy", "The highest kinetic energy of Pot's water.");
