#include <pontoon/driver/run.h>

#include <cmath>
#include <iostream>

/// Prints the wave that passes the body of a case, for three drafts.
int main(int argc, char **argv)
try
{
  const pontoon::Case base = pontoon::Case::from_file(argc > 1 ? argv[1] : "solitary.prm");
  pontoon::RunOptions options;
  options.write_files = false;
  for (const char *draft : {"0.4", "0.6", "0.8"})
  {
    pontoon::Case variant = base.with({{"Body/Draft", draft}});
    const pontoon::Summary summary = pontoon::run(variant, options);
    std::cout << draft << ' ' << summary["transmitted_amplitude"].value_or(NAN) << '\n';
  }
}
catch (const std::exception &error)
{
  std::cerr << error.what() << '\n';
  return 1;
}
