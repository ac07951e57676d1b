# Not a part of Pontoon's build: the test `plugins` builds this against the Debian package's files.
cmake_minimum_required(VERSION 3.22)
project(PontoonPlugins LANGUAGES CXX)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Each of these also builds alone.
add_subdirectory(kinetic_energy)
add_subdirectory(pipeline)
add_subdirectory(pot_fd)
add_subdirectory(run_case)

find_package(Pontoon 1 REQUIRED)
pontoon_add_plugin(examples examples/conjugate_gradients.cc examples/hump.cc)
pontoon_add_plugin(clashing examples/clashing.cc)
pontoon_add_plugin(mismatched examples/mismatched.cc)

find_package(GTest REQUIRED)
add_executable(test_plugins plugins.cc)
target_link_libraries(test_plugins PRIVATE Pontoon::pontoon GTest::gtest_main)
