# find_package(ParaView) fails on Debian unless Qt and much else is installed, and the adaptor needs
# only headers and a few libraries.

if(NOT PONTOON_CATALYST)
  return()
endif()

macro(give_up_without what)
  if(PONTOON_CATALYST STREQUAL AUTO)
    message(STATUS "Building without the Catalyst adaptor, for want of ${what}")
    return()
  endif()
  message(FATAL_ERROR "The Catalyst adaptor needs ${what}. CMAKE_PREFIX_PATH may name its folder.")
endmacro()

find_path(PARAVIEW_INCLUDE_DIR vtkInSituInitializationHelper.h
  PATH_SUFFIXES paraview-6.0 paraview-5.13 paraview-5.12 paraview-5.11 paraview)
if(NOT PARAVIEW_INCLUDE_DIR)
  give_up_without("the headers of a ParaView 5.11 to 6.0 (on Debian: paraview-dev)")
endif()
file(STRINGS ${PARAVIEW_INCLUDE_DIR}/vtkPVVersion.h line REGEX "define PARAVIEW_VERSION_FULL ")
string(REGEX MATCH "[0-9]+\\.[0-9]+" paraview_version "${line}")
get_filename_component(paraview_prefix ${PARAVIEW_INCLUDE_DIR}/../.. ABSOLUTE)

# Its VTK is its own, or one that is installed beside it.
file(GLOB vtk_folders ${paraview_prefix}/include/vtk-9.*)
find_path(PARAVIEW_VTK_INCLUDE_DIR vtkPythonConfigure.h
  PATHS ${PARAVIEW_INCLUDE_DIR} ${vtk_folders} NO_DEFAULT_PATH)
if(NOT PARAVIEW_VTK_INCLUDE_DIR)
  give_up_without("a ParaView with Python (on Debian: paraview-dev)")
endif()
set(vtk_suffix -pv${paraview_version})
if(PARAVIEW_VTK_INCLUDE_DIR MATCHES "vtk(-9\\.[0-9]+)/?$")
  set(vtk_suffix ${CMAKE_MATCH_1})
endif()

set(libraries "")
foreach(name PVInSitu PythonInterpreter RemotingServerManager PVVTKExtensionsCore
    CommonExecutionModel CommonDataModel CommonCore sys)
  find_library(PARAVIEW_${name}_LIBRARY
    NAMES vtk${name}-pv${paraview_version} vtk${name}${vtk_suffix} vtk${name}
    HINTS ${paraview_prefix} PATH_SUFFIXES lib lib64)
  if(NOT PARAVIEW_${name}_LIBRARY)
    give_up_without("ParaView's library vtk${name} (on Debian: paraview-dev)")
  endif()
  list(APPEND libraries ${PARAVIEW_${name}_LIBRARY})
endforeach()

# A library's name shows the Python that ParaView was built for, whatever comes first on the PATH.
get_filename_component(folder ${PARAVIEW_PVInSitu_LIBRARY} DIRECTORY)
file(GLOB wrapping ${folder}/libvtkWrappingPythonCore*${vtk_suffix}.so)
if(NOT wrapping)
  file(GLOB wrapping ${folder}/libvtkWrappingPythonCore*.so)
endif()
if(NOT wrapping MATCHES "PythonCore(3\\.[0-9]+)")
  give_up_without("ParaView's library vtkWrappingPythonCore (on Debian: python3-paraview)")
endif()
set(python python${CMAKE_MATCH_1})
find_path(PARAVIEW_PYTHON_INCLUDE_DIR Python.h PATH_SUFFIXES ${python}
  HINTS ${paraview_prefix}/include NO_SYSTEM_ENVIRONMENT_PATH)
find_library(PARAVIEW_PYTHON_LIBRARY ${python} HINTS ${folder} NO_SYSTEM_ENVIRONMENT_PATH)
if(NOT PARAVIEW_PYTHON_INCLUDE_DIR OR NOT PARAVIEW_PYTHON_LIBRARY)
  give_up_without("the headers and library of ${python} (on Debian: libpython3-dev)")
endif()
message(STATUS "Using ParaView ${paraview_version} with ${python}")

add_library(pontoon_catalyst MODULE adaptor.cc engine.cc grid.cc)
target_include_directories(pontoon_catalyst PRIVATE ${PROJECT_SOURCE_DIR}/source)
target_include_directories(pontoon_catalyst SYSTEM PRIVATE
  ${PARAVIEW_INCLUDE_DIR} ${PARAVIEW_VTK_INCLUDE_DIR} ${PARAVIEW_PYTHON_INCLUDE_DIR})
target_compile_options(pontoon_catalyst PRIVATE
  -O1 -Wall -Wextra -Wpedantic $<$<BOOL:${PONTOON_WERROR}>:-Werror>)
target_link_libraries(pontoon_catalyst PRIVATE
  pontoon_library fmt::fmt Threads::Threads ${libraries} ${PARAVIEW_PYTHON_LIBRARY})
target_link_options(pontoon_catalyst PRIVATE LINKER:--no-undefined)
set_target_properties(pontoon_catalyst PROPERTIES INSTALL_RPATH $ORIGIN INSTALL_RPATH_USE_LINK_PATH ON)
add_dependencies(pontoon pontoon_catalyst)
install(TARGETS pontoon_catalyst DESTINATION ${CMAKE_INSTALL_LIBDIR})
