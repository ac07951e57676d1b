file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS *.cc)
file(GLOB command_sources CONFIGURE_DEPENDS cli/*.cc)
list(REMOVE_ITEM library_sources ${command_sources})

add_library(pontoon_library SHARED ${library_sources})
set_target_properties(pontoon_library PROPERTIES
  OUTPUT_NAME pontoon EXPORT_NAME pontoon SOVERSION ${PROJECT_VERSION_MAJOR})
target_compile_features(pontoon_library INTERFACE cxx_std_17)
target_link_options(pontoon_library PUBLIC ${sanitizers})
target_include_directories(pontoon_library
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})

# deal_ii_setup_target would append "-g -O2" to our flags, which doubles the time to compile.
target_include_directories(pontoon_library SYSTEM PUBLIC ${DEAL_II_INCLUDE_DIRS})
target_include_directories(pontoon_library SYSTEM PRIVATE ${GMSH_INCLUDE_DIR})
target_compile_definitions(pontoon_library PUBLIC ${DEAL_II_USER_DEFINITIONS} OMPI_SKIP_MPICXX)
target_link_libraries(pontoon_library
  PUBLIC MPI::MPI_C
  PRIVATE ${DEAL_II_TARGET_RELEASE} ${GMSH_LIBRARY} fmt::fmt nlohmann_json::nlohmann_json Threads::Threads ${CMAKE_DL_LIBS})

add_executable(pontoon ${command_sources})
target_include_directories(pontoon PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(pontoon PRIVATE pontoon_library CLI11::CLI11 fmt::fmt)

foreach(target pontoon_library pontoon)
  target_compile_definitions(${target} PRIVATE PONTOON_VERSION="${PROJECT_VERSION}")
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wno-psabi $<$<BOOL:${PONTOON_WERROR}>:-Werror>
    # Square roots then vectorize, and a * b + c becomes one instruction where there is one.
    -fno-math-errno -ffp-contract=fast)
  target_link_options(${target} PRIVATE -fuse-ld=gold LINKER:--as-needed)
endforeach()
