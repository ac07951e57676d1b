#include "output/in_situ_adaptor.h"

namespace pontoon::in_situ
{
std::string first_text(std::string text, MPI_Comm ranks)
{
  int rank = 0;
  int size = 1;
  MPI_Comm_rank(ranks, &rank);
  MPI_Comm_size(ranks, &size);
  int sender = text.empty() ? size : rank;
  MPI_Allreduce(MPI_IN_PLACE, &sender, 1, MPI_INT, MPI_MIN, ranks);
  if (sender == size)
    return {};
  int length = text.size();
  MPI_Bcast(&length, 1, MPI_INT, sender, ranks);
  text.resize(length);
  MPI_Bcast(text.data(), length, MPI_CHAR, sender, ranks);
  return text;
}
} // namespace pontoon::in_situ
