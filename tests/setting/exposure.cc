// What current, wind, the bed and still water meet on hulls of any kind.

#include "bodies/forces/stream_drag.h"
#include "bodies/hydrostatics/statics.h"
#include "support/meshes.h"
#include "support/paths.h"
#include "support/variations.h"

namespace pontoon::testing
{
namespace
{
SixDof load_on(const Case &simulation, StreamDrag::Medium medium)
{
  const Setting &setting = simulation.setting();
  return StreamDrag(setting, 0, medium).load(Kinematics(setting)[0]);
}

class RaisedDeck : public ::testing::Test
{
protected:
  ScratchDirectory scratch;
  const Changes deck{
      "Body/Section file=" +
      save(scratch / "deck.csv", "x,z\n20,0.2\n24,0.2\n24,0.5\n20,0.5\n20,0.2\n").string()};
};

TEST_F(RaisedDeck, HasTheTopThatIsDrawn)
{
  EXPECT_EQ(basin_with(deck).setting().bodies[0].freeboard, 0.5);
  EXPECT_TRUE(mentions(refusal_of([&] { basin_with(deck, {"Body/Freeboard=0.1"}); }),
                       {"Freeboard", "below the raised underside"}));
}

TEST_F(RaisedDeck, MeetsTheWindWhereItIsDrawn)
{
  const SixDof load =
      load_on(basin_with(deck, {"Wind/Speed=2", "Wind/Density=1"}), StreamDrag::Medium::air);
  EXPECT_NEAR(load[rigid::surge], 0.3 * 2, 1e-12);
  EXPECT_NEAR(load[rigid::pitch] / load[rigid::surge], 0.35, 1e-12);
}

TEST(Current, GoesRoundAPileWhetherOrNotThatTouchesTheBed)
{
  const auto coefficient = [](const Changes &shape)
  {
    return basin_with({"Dimension=3", "Basin/Width=30", "Current/Speed=0.1", "Body/Left face=20",
                       "Body/Length=0.5", "Body/Width=0.5", "Body/Draft=0.98"},
                      shape)
        .setting()
        .bodies[0]
        .current_coefficient;
  };
  EXPECT_NEAR(coefficient({}), coefficient({"Body/Draft=1"}), 1e-3);
  EXPECT_NEAR(coefficient({}), 1, 0.01);
  EXPECT_GT(coefficient({"Body/Width=20"}), 2.5);
}

TEST(Current, CannotPassADam)
{
  const Changes dam{"Body/Left face=20", "Body/Length=2", "Body/Draft=1"};
  EXPECT_TRUE(mentions(refusal_of([&] { basin_with(dam, {"Current/Speed=0.1"}); }),
                       {"Current/Speed", "across the whole basin"}));
}

TEST(TwinHull, KeepsItsStabilityAndItsAddedMassWhenItIsTurned)
{
  const ScratchDirectory scratch;
  Polygons faces = box_faces({-1.5, -1, -0.3}, {1.5, -0.5, 0.3});
  for (const Corners &face : box_faces({-1.5, 0.5, -0.3}, {1.5, 1, 0.3}))
    faces.push_back(face);
  const Case turned =
      basin_with({"Model=sv", "Dimension=3", "Basin/Width=10", "Basin/Depth=4",
                  "Body/Position=20,5,0", "Body/Heading=45", "Body/Motion=free",
                  "Body/Hull file=" + save(scratch / "twin.obj", obj_of(faces)).string()});
  const Statics statics(turned.setting(), 0);
  EXPECT_NEAR(statics.metacentric_height(rigid::roll), 1.75 / 0.9 - 0.15, 1e-4);
  EXPECT_NEAR(statics.metacentric_height(rigid::pitch), 2.25 / 0.9 - 0.15, 1e-4);

  // Boundary elements give 0.62 of the displaced mass.
  EXPECT_NEAR(statics.guess_added_mass()[rigid::heave] / 0.9, 0.62, 0.2);
}

TEST(Clearance, OfAHullFileIsThatOfItsTrueUnderside)
{
  // A hemisphere over a bed that rises to half its draft under its rim.
  const ScratchDirectory scratch;
  const Changes buoy{"Model=sv", "Dimension=3", "Basin/Width=10", "Body/Position=20,5,0",
                     "Body/Hull file=" +
                         save(scratch / "buoy.obj", obj_of(sphere(0.8, 0, pi / 2, 32))).string()};
  EXPECT_NO_THROW(basin_with(buoy, {"Basin/Depth=max(0.4, min(1, 1 - (x - 20.2)))"}));
  EXPECT_TRUE(mentions(refusal_of([&] { basin_with(buoy, {"Basin/Depth=if(x < 20.3, 1, 0.4)"}); }),
                       {"reaches the bed"}));
}
} // namespace
} // namespace pontoon::testing
