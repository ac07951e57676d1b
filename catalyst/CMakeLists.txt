# find_package(ParaView) fails on Debian unless Qt and much else is installed, and the adaptor needs
# only headers and a few libraries.
set(paraview_version 5.11)
set(python_version 3.11)

if(PONTOON_CATALYST STREQUAL AUTO)
  set(required "")
elseif(PONTOON_CATALYST)
  set(required REQUIRED)
else()
  return()
endif()

find_path(PARAVIEW_INCLUDE_DIR vtkInSituInitializationHelper.h
  PATH_SUFFIXES paraview-${paraview_version} ${required})
# The system's Python, which ParaView was built for, whatever comes first on the PATH.
find_path(PARAVIEW_PYTHON_INCLUDE_DIR Python.h
  PATH_SUFFIXES python${python_version} NO_SYSTEM_ENVIRONMENT_PATH ${required})
find_library(PARAVIEW_PYTHON_LIBRARY python${python_version} NO_SYSTEM_ENVIRONMENT_PATH ${required})
set(libraries "")
foreach(name PVInSitu PythonInterpreter RemotingServerManager PVVTKExtensionsCore
    CommonExecutionModel CommonDataModel CommonCore sys)
  find_library(PARAVIEW_${name}_LIBRARY vtk${name}-pv${paraview_version} ${required})
  list(APPEND libraries ${PARAVIEW_${name}_LIBRARY})
endforeach()

if("${PARAVIEW_INCLUDE_DIR};${PARAVIEW_PYTHON_INCLUDE_DIR};${PARAVIEW_PYTHON_LIBRARY};${libraries}"
    MATCHES NOTFOUND)
  message(STATUS "No ParaView ${paraview_version}: building without the Catalyst adaptor")
  return()
endif()

add_library(pontoon_catalyst MODULE adaptor.cc engine.cc grid.cc)
target_include_directories(pontoon_catalyst PRIVATE ${PROJECT_SOURCE_DIR}/source)
target_include_directories(pontoon_catalyst SYSTEM PRIVATE
  ${PARAVIEW_INCLUDE_DIR} ${PARAVIEW_PYTHON_INCLUDE_DIR})
target_compile_options(pontoon_catalyst PRIVATE
  -O1 -Wall -Wextra -Wpedantic $<$<BOOL:${PONTOON_WERROR}>:-Werror>)
target_link_libraries(pontoon_catalyst PRIVATE
  pontoon_library fmt::fmt Threads::Threads ${libraries} ${PARAVIEW_PYTHON_LIBRARY})
target_link_options(pontoon_catalyst PRIVATE -fuse-ld=gold LINKER:--no-undefined)
set_target_properties(pontoon_catalyst PROPERTIES INSTALL_RPATH $ORIGIN)
add_dependencies(pontoon pontoon_catalyst)
install(TARGETS pontoon_catalyst DESTINATION ${CMAKE_INSTALL_LIBDIR})
