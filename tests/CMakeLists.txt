find_package(GTest REQUIRED)
file(CREATE_LINK ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_BINARY_DIR}/checkout SYMBOLIC)

set(folders input/text input/tables input/parameters shapes bodies setting waves models/potential models/shallow
  models/shallow/plan models/linear output signals
  observers driver response studies cli)
if(TARGET pontoon_catalyst)
  list(APPEND folders catalyst)
endif()

add_library(test_main OBJECT support/main.cc)
target_link_libraries(test_main PRIVATE GTest::gtest)

file(GLOB job_sources CONFIGURE_DEPENDS support/jobs/*.cc)
add_library(random_jobs STATIC ${job_sources})
target_include_directories(random_jobs PUBLIC ${PROJECT_SOURCE_DIR}/source ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_options(random_jobs PRIVATE -O0 -Wall -Wextra -Wno-psabi)
target_link_libraries(random_jobs PUBLIC pontoon_library fmt::fmt)

add_executable(campaign campaign/campaign.cc)
set_target_properties(campaign PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_compile_options(campaign PRIVATE -O0 -Wall -Wextra -Wno-psabi)
target_link_options(campaign PRIVATE LINKER:--as-needed)
target_link_libraries(campaign PRIVATE random_jobs CLI11::CLI11)
if(TARGET pontoon_gdal)
  add_dependencies(campaign pontoon_gdal)
endif()

# ctest shows only what fails, so the programs leave their skips in files that it prints at its end.
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/CTestCustom.cmake @ONLY CONTENT [[
set(CTEST_CUSTOM_PRE_TEST "find \"@CMAKE_CURRENT_BINARY_DIR@\" -maxdepth 1 -name *.skipped -delete")
set(CTEST_CUSTOM_POST_TEST
  "find \"@CMAKE_CURRENT_BINARY_DIR@\" -maxdepth 1 -name *.skipped -exec cat {} +")
]])

# Loading deal.II takes a second, so each folder of tests is one program that runs as one process.
foreach(folder ${folders})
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
  target_link_options(test_${name} PRIVATE LINKER:--as-needed)
  target_link_libraries(test_${name} PRIVATE
    pontoon_library test_main GTest::gmock fmt::fmt)
  add_dependencies(test_${name} pontoon)
  add_test(NAME ${name} COMMAND test_${name})
endforeach()

# Its ranks wait for each other actively, and crawl if they have to share the cores.
set_tests_properties(cli PROPERTIES PROCESSORS 2)

target_link_libraries(test_driver PRIVATE random_jobs ${deal_ii_library})
target_link_libraries(test_bodies PRIVATE Eigen3::Eigen BLAS::BLAS)
target_link_libraries(test_linear PRIVATE Eigen3::Eigen BLAS::BLAS)
target_link_libraries(test_response PRIVATE Eigen3::Eigen BLAS::BLAS)

if(TARGET pontoon_catalyst)
  add_library(loopback MODULE catalyst/loopback/bind.cc)
  add_dependencies(test_catalyst loopback)
endif()

add_library(late_failure MODULE cli/late_failure/close.cc)
if(PONTOON_SANITIZE)
  # It is loaded ahead of the sanitizers' own library.
  target_compile_options(late_failure PRIVATE -fno-sanitize=all)
endif()
add_library(mock_catalyst MODULE cli/libcatalyst/mock.cc)
set_target_properties(mock_catalyst PROPERTIES
  OUTPUT_NAME catalyst SUFFIX .so.3 LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/mock)
add_dependencies(test_cli late_failure mock_catalyst)

if(NOT PONTOON_SANITIZE)
  add_test(NAME report
    COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/report/browser.py $<TARGET_FILE:pontoon>)
endif()

add_test(NAME parameter_reference COMMAND sh -c [["$0" parameters --format markdown | diff "$1" - ||
  ! echo "Renew it: pontoon parameters --format markdown > doc/parameters.md"]]
  $<TARGET_FILE:pontoon> ${PROJECT_SOURCE_DIR}/doc/parameters.md)

add_test(NAME missing_libraries COMMAND ${CMAKE_COMMAND} -S ${PROJECT_SOURCE_DIR}
  -B ${CMAKE_CURRENT_BINARY_DIR}/missing_libraries -G ${CMAKE_GENERATOR}
  -Ddeal.II_DIR=${CMAKE_CURRENT_SOURCE_DIR}/cmake/bare_deal.II -DCMAKE_DISABLE_FIND_PACKAGE_fmt=ON)
set_tests_properties(missing_libraries PROPERTIES
  PASS_REGULAR_EXPRESSION "Pontoon needs.*P4EST.*TRILINOS.*libfmt-dev")

# The plugins are built as a user builds them, from the files of the Debian package.
find_program(DPKG_SHLIBDEPS dpkg-shlibdeps)
if(DPKG_SHLIBDEPS AND NOT PONTOON_SANITIZE)
  set(work ${CMAKE_CURRENT_BINARY_DIR}/package)
  add_test(NAME package
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/plugins/package.sh ${PROJECT_BINARY_DIR} ${work})
  add_test(NAME plugins COMMAND ${CMAKE_CTEST_COMMAND}
    --build-and-test ${CMAKE_CURRENT_SOURCE_DIR}/plugins ${work}/plugins
    --build-generator ${CMAKE_GENERATOR} --build-noclean
    --build-options "-DCMAKE_PREFIX_PATH=${work}/un packed/usr"
      -DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER}
      -DCMAKE_CXX_COMPILER_LAUNCHER=${CMAKE_CXX_COMPILER_LAUNCHER}
    --test-command ${work}/plugins/test_plugins)
  set_tests_properties(package PROPERTIES FIXTURES_SETUP package)
  set_tests_properties(plugins PROPERTIES FIXTURES_REQUIRED package)
endif()

get_directory_property(tests TESTS)
if(PONTOON_SANITIZE)
  # The solvers are some 35 times slower, so the long studies of accuracy are left out.
  set(long_tests Models/OpenEnd.* PaperCase.* Convergence.* LongWaves.* *.Tsunami* *.NewGrids*
    Pot.Meets* Pot.Follows* Pot.RunsUp* Pot.Spills* Pot.Carries* PotLaboratory.* PotFloating.Meets*
    PotFloating.OpenEnds* *.StandingWave* Pot3D.BodyAcross* Pot3D.RegularWaves* Converge.Covers*
    PotSteps.* PotOpenWater.* PotPlans.Converge* PotFree.GoesOn* *EurOtop* *.AgreesWithARun*
    RandomJobs.* RandomSeas.* Generator.Jobs* Doubts.Cover* Sea.IsReflected* Entering.* Beach.Sea*)
  list(JOIN long_tests : long_tests)
  set(environment GTEST_FILTER=-${long_tests} PONTOON_CASES=8 UBSAN_OPTIONS=print_stacktrace=1
    LSAN_OPTIONS=print_suppressions=0:suppressions=${CMAKE_CURRENT_SOURCE_DIR}/support/leaks.supp
    # Under mpirun a thread of Open MPI leaks in code that is unloaded, which no suppression can name.
    OMPI_MCA_mca_base_env_list=ASAN_OPTIONS=detect_leaks=0)
  set_tests_properties(${tests} PROPERTIES TIMEOUT 7200 ENVIRONMENT "${environment}")
else()
  set_tests_properties(${tests} PROPERTIES TIMEOUT 900)
endif()
