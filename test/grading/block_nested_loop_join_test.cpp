#include <array>

#include "grading/extensions/advanced/suite.h"

namespace tuff::grading {
namespace {

Case BlockJoining(JoinType type, size_t block_size, const TableSpec& outer, const TableSpec& inner,
                  const Expr& predicate = {}, const PlanBuilder::Output& output = {}) {
  return OperatorCase({outer, inner}, [=](Inputs& in) {
    return in.Rows(outer.name)
        .BlockNestedLoopJoin(type, in.Rows(inner.name), predicate, output, block_size);
  });
}

Case BlockJoiningEnrolments(JoinType type, size_t block_size) {
  return BlockJoining(type, block_size, Students(), Enrolments(), Col("id") == Col("student"));
}

TableSpec Floors() { return {"floors", {{"floor", Type::Integer()}}, {{1}, {2}, {3}, {4}}, {}}; }

constexpr std::array kBlockJoinTypes = {JoinType::kInner, JoinType::kLeft, JoinType::kSemi,
                                        JoinType::kAnti};

TEST(BlockNestedLoopJoinTest, JoinsOneBlock) {
  Check(BlockJoining(JoinType::kInner, 7, Students(), Floors(), Col("id") >= Col("floor"))
            .Driven(Drive::kTwice));
  Check(BlockJoining(JoinType::kInner, 7, Students(), Floors()));
  Check(BlockJoiningEnrolments(JoinType::kInner, 7));
}

TEST(BlockNestedLoopJoinTest, JoinsSeveralBlocks) {
  Check(BlockJoining(JoinType::kInner, 3, Numbers(9), Floors()));
  Check(BlockJoining(JoinType::kInner, 4, Numbers(10), Floors()));
  Check(BlockJoining(JoinType::kInner, 2, Numbers(10), Floors(),
                     Col("n") == 2 * Col("floor") + 1 && Col("n") != 5));
  Check(BlockJoiningEnrolments(JoinType::kInner, 1));
  Check(BlockJoiningEnrolments(JoinType::kInner, SIZE_MAX)
            .Unlike(BlockJoiningEnrolments(JoinType::kInner, 100).plan, "count_is_huge"));
}

TEST(BlockNestedLoopJoinTest, ProjectsTheOutput) {
  Check(BlockJoining(JoinType::kInner, 3, Floors(), Numbers(4), Col("floor") > Col("n"),
                     {Col("floor") - Col("n"), "floor"}));
  Check(BlockJoining(JoinType::kInner, 3, EveryType(), Floors(), Col("id") > 0, {"note", "at"}));
  Check(WithoutOutput(BlockJoiningEnrolments(JoinType::kInner, 3)));
  Check(
      WithoutInputColumns(BlockJoining(JoinType::kInner, 3, Students(), Floors(), {}, {Expr(1)})));
  const auto dividing_by = [](const Expr& divisor) {
    return BlockJoining(JoinType::kInner, 3, Floors(), Numbers(3), Col("n") != 0, {60 / divisor});
  };
  Check(dividing_by(Col("n")).Unlike(dividing_by(Col("n") + 1).plan, "output_before_predicate"));
}

TEST(BlockNestedLoopJoinTest, LeftJoinPadsUnmatchedRows) {
  Check(BlockJoiningEnrolments(JoinType::kLeft, 7));
  Check(BlockJoiningEnrolments(JoinType::kLeft, 2)
            .Unlike(BlockJoiningEnrolments(JoinType::kLeft, 7).plan, "marks_outlive_block"));
  Check(BlockJoining(JoinType::kLeft, 3, Students(), Floors(), Col("id") == Col("floor"),
                     {"name", IsNull(Col("floor"))}));
}

TEST(BlockNestedLoopJoinTest, SemiJoinEmitsAMatchedRowOnce) {
  Check(BlockJoiningEnrolments(JoinType::kSemi, 7));
  Check(BlockJoiningEnrolments(JoinType::kSemi, 2));
  Check(BlockJoining(JoinType::kSemi, 3, Students(), Floors(), Col("id") > Col("floor"), {"dept"}));
}

TEST(BlockNestedLoopJoinTest, AntiJoinEmitsUnmatchedRows) {
  Check(BlockJoiningEnrolments(JoinType::kAnti, 7));
  Check(BlockJoiningEnrolments(JoinType::kAnti, 2));
  Check(BlockJoining(JoinType::kAnti, 3, Enrolments(), Students(), Col("student") == Col("id"),
                     {"grade"}));
}

TEST(BlockNestedLoopJoinTest, CopesWithAnEmptySide) {
  for (const JoinType type : kBlockJoinTypes) {
    Check(BlockJoining(type, 3, Students(), Floors().WithRows({})));
    Check(BlockJoining(type, 3, Students().WithRows({}), Floors()));
    Check(WithoutInputColumns(BlockJoining(type, 3, Students(), Floors(), Expr(false), {Expr(1)})));
  }
}

TEST(BlockNestedLoopJoinTest, ReadsTheInnerSideOnceForEachBlock) {
  Check(BlockJoining(JoinType::kInner, 50, Numbers(Many(400)), Floors(),
                     Col("parity") == Col("floor"), {"n"}));
}

TEST(BlockNestedLoopJoinTest, HoldsOnlyABlock) {
  const TableSpec numbers = Numbers(Many(600));
  Check(
      BlockJoining(JoinType::kInner, 10, numbers, Floors(), Col("parity") == Col("floor"), {"n"}));
  Check(BlockJoining(JoinType::kInner, 2, Floors(), numbers, {}, {"floor", "n"}));
  Check(OperatorCase({numbers, Floors()}, [](Inputs& in) {
    return in.Rows("numbers").BlockNestedLoopJoin(
        JoinType::kInner, in.Rows("floors"), in.WatchStack(Col("n") == Col("floor")), {"n"}, 1);
  }));
}

TEST(BlockNestedLoopJoinTest, LetsErrorsPass) {
  Check(BlockJoining(JoinType::kLeft, 3, Floors(), Students(), 10 / (Col("floor") - Col("id")) > 0)
            .Failing(ErrorCode::kDivisionByZero));
  for (const bool outer_fails : {true, false}) {
    Check(OperatorCase({Students(), Floors()}, [=](Inputs& in) {
            return outer_fails
                       ? FailingScan(in).BlockNestedLoopJoin(JoinType::kInner, in.Rows("floors"))
                       : in.Rows("floors").BlockNestedLoopJoin(JoinType::kInner, FailingScan(in));
          }).Failing(ErrorCode::kDivisionByZero));
  }
}

TEST(BlockNestedLoopJoinTest, InitRestartsIt) {
  for (const JoinType type : kBlockJoinTypes) {
    Check(BlockJoiningEnrolments(type, 3).Driven(Drive::kRestarts));
  }
  Check(BlockJoiningEnrolments(JoinType::kLeft, 3).Driven(Drive::kSideBySide));
  for (const bool outer_changes : {true, false}) {
    Check(OperatorCase({Students(), Floors()}, [=](Inputs& in) {
            const PlanBuilder later = in.Rows("students").Filter(Col("id") > OuterValue());
            return outer_changes ? later.BlockNestedLoopJoin(JoinType::kInner, in.Rows("floors"))
                                 : in.Rows("floors").BlockNestedLoopJoin(JoinType::kInner, later);
          }).Driven(Drive::kCorrelated));
  }
}

TEST(BlockNestedLoopJoinTest, RandomPlans) { CheckRandom(RandomBlockJoin); }

TEST(BlockNestedLoopJoinTest, RandomPlansRestarted) {
  CheckRandom(RandomBlockJoin, Drive::kRestarts);
}

}  // namespace
}  // namespace tuff::grading
