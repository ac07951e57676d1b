#include "waves/entering/train.h"

#include <algorithm>
#include <array>

namespace pontoon
{
namespace
{
constexpr std::array parts{&ZoneFlow::level, &ZoneFlow::velocity, &ZoneFlow::level_source,
                           &ZoneFlow::velocity_source, &ZoneFlow::rate};

class BlendedTrain final : public Train
{
public:
  BlendedTrain(double share, std::unique_ptr<Train> first, std::unique_ptr<Train> second)
      : members{Member{share, std::move(first), {}}, Member{1 - share, std::move(second), {}}}
  {
  }

  void place(const std::vector<double> &points, ZoneFlow &flow) override
  {
    for (Member &member : members)
      member.train->place(points, member.flow);
    for (const auto part : parts)
      (flow.*part).resize(std::max((members[0].flow.*part).size(), (members[1].flow.*part).size()));
  }

  void evaluate(double time, double growth, ZoneFlow &flow) override
  {
    for (const auto part : parts)
      std::fill((flow.*part).begin(), (flow.*part).end(), 0.);
    for (Member &member : members)
    {
      member.train->evaluate(time, growth, member.flow);
      for (const auto part : parts)
        for (std::size_t point = 0; point < (member.flow.*part).size(); ++point)
          (flow.*part)[point] += member.share * (member.flow.*part)[point];
    }
  }

  double greatest_rate() const override
  {
    return std::max(members[0].train->greatest_rate(), members[1].train->greatest_rate());
  }

private:
  struct Member
  {
    double share;
    std::unique_ptr<Train> train;
    ZoneFlow flow;
  };

  std::array<Member, 2> members;
};
} // namespace

std::unique_ptr<Train> blend(double share, const TrainMaker &first, const TrainMaker &second)
{
  if (share == 0 || share == 1)
    return share == 1 ? first() : second();
  return std::make_unique<BlendedTrain>(share, first(), second());
}
} // namespace pontoon
