# deal.II brings some 200 libraries, and the loader looks for each of their 330,000 symbols in one
# after the other. That is most of a short run's time. An executable that names the most sought
# libraries itself has them searched first.
#
# Sets PONTOON_LOAD_ORDER from the loader's own count. Another order could change which of two
# libraries supplies a function. So it is only done for the system's deal.II, whose packages agree,
# and never for BLAS and LAPACK, which the user may exchange.

if(NOT DEFINED PONTOON_LOAD_ORDER)
  set(ranking "")
  if(DEAL_II_PATH STREQUAL /usr AND NOT CMAKE_CROSSCOMPILING AND NOT PONTOON_SANITIZE)
    get_target_property(file ${deal_ii_library} LOCATION)
    execute_process(
      COMMAND sh -c [[LD_DEBUG=bindings LD_PRELOAD="$0" /bin/true 2>&1 |
        awk '$5 == "[0]" && $7 !~ /blas|lapack|libc\.so|ld-linux/ { ++count[$7] }
          END { for (file in count) if (count[file] > 1000) print count[file], file }' |
        sort -rn | cut -d ' ' -f 2]] ${file}
      OUTPUT_VARIABLE ranking OUTPUT_STRIP_TRAILING_WHITESPACE)
    string(REPLACE "\n" ";" ranking "${ranking}")
  endif()
  set(PONTOON_LOAD_ORDER "${ranking}" CACHE STRING "Libraries for the loader to search first")
  mark_as_advanced(PONTOON_LOAD_ORDER)
endif()

# One that an upgrade has taken away is left out.
set(first_libraries "")
foreach(file ${PONTOON_LOAD_ORDER})
  if(EXISTS ${file})
    list(APPEND first_libraries ${file})
  endif()
endforeach()
if(first_libraries)
  list(JOIN first_libraries , files)
  target_link_libraries(pontoon PRIVATE -Wl,--push-state,--no-as-needed,${files},--pop-state)
endif()
