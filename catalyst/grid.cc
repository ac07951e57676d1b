#include "grid.h"

#include <vtkCellArray.h>
#include <vtkDoubleArray.h>
#include <vtkPointData.h>
#include <vtkTypeInt64Array.h>

#include <algorithm>

namespace pontoon::in_situ
{
namespace
{
template <typename Array = vtkDoubleArray, typename Value = double>
vtkSmartPointer<Array> make_array(const std::string &name, unsigned int n_components,
                                  const std::vector<Value> &values)
{
  auto array = vtkSmartPointer<Array>::New();
  array->SetName(name.c_str());
  array->SetNumberOfComponents(n_components);
  array->SetNumberOfValues(values.size());
  std::copy(values.begin(), values.end(), array->GetPointer(0));
  return array;
}
} // namespace

vtkSmartPointer<vtkUnstructuredGrid> make_grid(const PatchMesh &mesh,
                                               const std::map<std::string, double> &constants)
{
  auto grid = vtkSmartPointer<vtkUnstructuredGrid>::New();
  vtkNew<vtkPoints> points;
  points->SetData(make_array("Points", 3, mesh.points));
  grid->SetPoints(points);

  constexpr std::array<int, 4> cell_types{VTK_VERTEX, VTK_LINE, VTK_QUAD, VTK_HEXAHEDRON};
  vtkNew<vtkCellArray> cells;
  cells->SetData(1 << mesh.cell_dimension,
                 make_array<vtkTypeInt64Array>("connectivity", 1, mesh.connectivity()));
  grid->SetCells(cell_types.at(mesh.cell_dimension), cells);

  for (const PatchMesh::Array &array : mesh.arrays)
    grid->GetPointData()->AddArray(make_array(array.name, array.n_components, array.values));
  for (const auto &[name, value] : constants)
    grid->GetFieldData()->AddArray(make_array(name, 1, {value}));
  return grid;
}
} // namespace pontoon::in_situ
