#include "grading/extensions/buffer/guards.h"

// Every guard that is left at the end of a script is destroyed.

namespace tuff::grading::guards {

TEST(PageGuardTest, AReadGuardHoldsAPinAndASharedLatch) {
  CheckScript(Guards(), {{}, {Open(kR0, 0), Open(kR1, 0), Destroy(kR0), Open(kR2, 1)}});
}

TEST(PageGuardTest, AWriteGuardHoldsAPinAndTheExclusiveLatch) {
  CheckScript(Guards(), {{}, {Open(kW0, 0), Destroy(kW0), Open(kW1, 0), Open(kW2, 1)}});
}

TEST(PageGuardTest, OnlyMutableDataMakesAPageDirty) {
  CheckScript(Guards(),
              {{}, {Open(kW0, 0), Open(kW1, 1), Use(kW0), Use(kW0), Destroy(kW0), Open(kW0, 0)}});
}

TEST(PageGuardTest, ReleaseCanBeRepeated) {
  CheckScript(Guards(), {{}, {Open(kR0, 0), Open(kR1, 0), Release(kR0), Release(kR0)}});
  CheckScript(Guards(), {{}, {Open(kW0, 0), Release(kW0), Open(kW1, 0), Release(kW0)}});
}

TEST(PageGuardTest, UnlatchHandsOverThePin) {
  CheckScript(Guards(), {{}, {Open(kR0, 0), Use(kR0), Open(kW0, 0), Destroy(kR0)}});
}

TEST(PageGuardTest, AMoveHandsOverThePinAndTheLatch) {
  for (const auto& [from, to, third] : {std::tuple(kR0, kR1, kR2), std::tuple(kW0, kW1, kW2)}) {
    CheckScript(
        Guards(),
        {{}, {Open(from, 0), MoveConstruct(to, from), MoveConstruct(third, from), Destroy(from)}});
  }
}

TEST(PageGuardTest, AssignmentGivesUpTheOldPage) {
  for (const auto& [from, to] : {std::pair(kR0, kR1), std::pair(kW0, kW1)}) {
    CheckScript(Guards(), {{},
                           {Open(from, 0), Open(to, 1), MoveAssign(to, from), MoveAssign(from, to),
                            MoveAssign(from, to)}});
  }
  CheckScript(Guards(), {{}, {Open(kR0, 0), Open(kR1, 0), MoveAssign(kR1, kR0)}});
}

TEST(PageGuardTest, AssignmentToItselfChangesNothing) {
  for (const Variable guard : {kR0, kW0}) {
    CheckScript(Guards(), {{}, {Open(guard, 0), MoveAssign(guard, guard), Use(guard)}});
  }
}

TEST(PageGuardTest, RandomUses) { CheckRandomScripts(Guards(), 100, RandomScript); }

TEST(PageGuardTest, GuardsKeepThreadsApart) {
  CheckScript(Guards(), {{}, {}, {{RaiseCounter(0)}, {RaiseCounter(0), ReadCounter(0)}}});
  CheckScript(Guards(), {{}, {}, {{RaiseCounter(0)}, {ReadCounter(0)}, {ReadCounter(0)}}});
}

}  // namespace tuff::grading::guards
