// The start of every test program. It lets no test skip in silence.

#include "paths.h"

#include <gtest/gtest.h>

#include <fstream>

namespace
{
/// A skip is for want of the shared folder. Where that is there it is a failure, and elsewhere it
/// is noted in a file beside the program.
class SkipWatch : public ::testing::EmptyTestEventListener
{
  void OnTestEnd(const ::testing::TestInfo &test) override
  {
    if (!test.result()->Skipped())
      return;
    const std::filesystem::path shared = pontoon::testing::shared_directory();
    if (is_directory(shared))
      ADD_FAILURE() << "It was skipped, though " << shared << " is there.";
    else
      std::ofstream(std::filesystem::canonical("/proc/self/exe") += ".skipped", std::ios::app)
          << "Skipped " << test.test_suite_name() << '.' << test.name() << ": "
          << test.result()->GetTestPartResult(0).message() << '\n';
  }
};
} // namespace

int main(int argc, char **argv)
{
  ::testing::InitGoogleTest(&argc, argv);
  ::testing::UnitTest::GetInstance()->listeners().Append(new SkipWatch);
  return RUN_ALL_TESTS();
}
