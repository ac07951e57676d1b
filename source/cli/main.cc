#include <iostream>

int main()
{
  std::cout << "pontoon " PONTOON_VERSION "\n";
}
