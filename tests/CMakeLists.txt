find_package(GTest REQUIRED)
file(CREATE_LINK ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_BINARY_DIR}/checkout SYMBOLIC)

# Loading deal.II takes a second, so each folder of tests is one program that runs as one process.
foreach(folder base setting waves models/potential models/shallow observers driver studies cli)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cc)
  if(NOT sources)
    continue()
  endif()
  get_filename_component(name ${folder} NAME)
  add_executable(test_${name} ${sources})
  set_target_properties(test_${name} PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  target_include_directories(test_${name} PRIVATE
    ${PROJECT_SOURCE_DIR}/source ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_options(test_${name} PRIVATE -O1 -Wall -Wextra -Wno-psabi)
  target_link_options(test_${name} PRIVATE -fuse-ld=gold LINKER:--as-needed)
  target_link_libraries(test_${name} PRIVATE
    pontoon_library GTest::gmock GTest::gtest_main fmt::fmt)
  add_dependencies(test_${name} pontoon)
  add_test(NAME ${name} COMMAND test_${name})
endforeach()
