# Stands for a deal.II that was built with MPI and nothing else.
set(DEAL_II_PATH ${CMAKE_CURRENT_LIST_DIR})
set(DEAL_II_WITH_MPI ON)
