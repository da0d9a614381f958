#include "grading/extensions/advanced/suite.h"

namespace tuff::grading {
namespace {

Case Projecting(const TableSpec& table, const PlanBuilder::Output& output) {
  return OperatorCase({table}, [=](Inputs& in) { return in.Rows(table.name).Project(output); });
}

TEST(ProjectionTest, KeepsSomeColumns) {
  Check(Projecting(Students(), {"id", "name"}).Driven(Drive::kTwice));
  Check(Projecting(EveryType(), {"id", "note", "at"}));
}

TEST(ProjectionTest, ReordersAndRepeatsColumns) {
  const TableSpec numbers = Numbers(12);
  const PlanRecipe unchanged = Projecting(numbers, {"n", "tenth", "parity", "padding"}).plan;
  Check(Projecting(numbers, {"parity", "n", "tenth", "padding"})
            .Unlike(unchanged, "input_overwritten"));
  Check(Projecting(Students(), {"name", "id", "name", "age", "id"}));
}

TEST(ProjectionTest, ComputesValues) {
  Check(Projecting(Students(), {Col("age") + Col("id"), Col("age") > 20, Expr("constant")}));
  Check(Projecting(Students(), {IsNull(Col("dept")), Col("id") * 2}));
  Check(WithoutOutput(Projecting(Students(), {"id"})));
  Check(WithoutInputColumns(Projecting(Students(), {Expr(1)})));
}

TEST(ProjectionTest, KeepsDuplicatesAndNulls) {
  Check(Projecting(Students(), {"age"})
            .Unlike(Projecting(Students(), {"age", "id"}).plan, "one_row_for_each"));
  Check(Projecting(Students().WithRows({}), {"age"}));
}

TEST(ProjectionTest, Streams) { Check(Projecting(Numbers(Many(2000)), {Col("n") + 1})); }

TEST(ProjectionTest, LetsErrorsPass) {
  Check(Projecting(Students(), {100 / (Col("id") - 4)}).Failing(ErrorCode::kDivisionByZero));
  Check(OperatorCase({Students()}, [](Inputs& in) {
          return FailingScan(in).Project({"id"});
        }).Failing(ErrorCode::kDivisionByZero));
}

TEST(ProjectionTest, InitRestartsIt) {
  Check(Projecting(Students(), {"name"}).Driven(Drive::kRestarts));
  Check(Projecting(Students(), {"name"}).Driven(Drive::kSideBySide));
  Check(Projecting(Students(), {Col("id") + OuterValue()}).Driven(Drive::kCorrelated));
}

TEST(ProjectionTest, RandomPlans) { CheckRandom(RandomProjection); }

TEST(ProjectionTest, RandomPlansRestarted) { CheckRandom(RandomProjection, Drive::kRestarts); }

}  // namespace
}  // namespace tuff::grading
