#include "output/vtu.h"

#include "base/threads.h"

#include <deal.II/base/data_out_base.h>

#include <fmt/format.h>

#include <sstream>

namespace pontoon
{
namespace
{
namespace DataOutBase = dealii::DataOutBase;

/// The arrays as deal.II describes them: a name for each component, and which of those are vectors.
struct Columns
{
  explicit Columns(const PatchMesh &mesh)
  {
    for (const PatchMesh::Array &array : mesh.arrays)
    {
      if (array.n_components > 1)
        vectors.emplace_back(names.size(), names.size() + array.n_components - 1, array.name,
                             dealii::DataComponentInterpretation::component_is_part_of_vector);
      names.insert(names.end(), array.n_components, array.name);
    }
  }

  std::vector<std::string> names;
  std::vector<std::tuple<unsigned int, unsigned int, std::string,
                         dealii::DataComponentInterpretation::DataComponentInterpretation>>
      vectors;
};

DataOutBase::VtkFlags flags_at(double time)
{
  DataOutBase::VtkFlags flags;
  flags.time = time;
  flags.print_date_and_time = false;
  // The type has moved between deal.II's releases.
  flags.compression_level = decltype(flags.compression_level)::best_speed;
  return flags;
}

std::ostringstream plain_stream()
{
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(12);
  return text;
}

template <int dim>
std::string vtu_text_of(const PatchMesh &mesh, double time)
{
  const Columns columns(mesh);
  const std::size_t patch_size = mesh.points_per_patch();
  std::vector<DataOutBase::Patch<dim, 3>> patches(mesh.n_points() / patch_size);
  for (std::size_t index = 0; index < patches.size(); ++index)
  {
    DataOutBase::Patch<dim, 3> &patch = patches[index];
    patch.patch_index = index;
    patch.n_subdivisions = mesh.subdivisions;
    patch.reference_cell = dealii::ReferenceCells::get_hypercube<dim>();
    patch.points_are_available = true;
    patch.data.reinit(columns.names.size() + 3, patch_size);

    unsigned int row = 0;
    const auto add_rows = [&](const std::vector<double> &values, unsigned int n_components)
    {
      for (unsigned int component = 0; component < n_components; ++component, ++row)
        for (std::size_t point = 0; point < patch_size; ++point)
          patch.data(row, point) = values[(index * patch_size + point) * n_components + component];
    };
    for (const PatchMesh::Array &array : mesh.arrays)
      add_rows(array.values, array.n_components);
    add_rows(mesh.points, 3);
  }

  std::ostringstream text = plain_stream();
  DataOutBase::write_vtu(patches, columns.names, columns.vectors, flags_at(time), text);
  return text.str();
}
} // namespace

std::string vtu_text(const PatchMesh &mesh, double time)
{
  keep_deal_ii_to_one_thread();
  return mesh.cell_dimension == 1   ? vtu_text_of<1>(mesh, time)
         : mesh.cell_dimension == 2 ? vtu_text_of<2>(mesh, time)
                                    : vtu_text_of<3>(mesh, time);
}

std::string pvtu_text(const PatchMesh &mesh, const std::vector<std::string> &pieces, double time)
{
  const Columns columns(mesh);
  std::ostringstream text = plain_stream();
  DataOutBase::write_pvtu_record(text, pieces, columns.names, columns.vectors, flags_at(time));
  return text.str();
}

std::string pvd_text(const std::vector<std::pair<double, std::string>> &files)
{
  // deal.II's own index holds the date, and so would differ between two runs of one case.
  std::string text = "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"0.1\">\n"
                     "  <Collection>\n";
  for (const auto &[time, name] : files)
    text += fmt::format("    <DataSet timestep=\"{:.12g}\" part=\"0\" file=\"{}\"/>\n", time, name);
  return text + "  </Collection>\n</VTKFile>\n";
}
} // namespace pontoon
