#include <array>

#include "grading/extensions/advanced/suite.h"

namespace tuff::grading {
namespace {

struct HashSide {
  TableSpec table;
  PlanBuilder::Output key;
};

Case HashJoining(JoinType type, const HashSide& outer, const HashSide& inner,
                 const Expr& predicate = {}, const PlanBuilder::Output& output = {}) {
  return OperatorCase({outer.table, inner.table}, [=](Inputs& in) {
    return in.Rows(outer.table.name)
        .HashJoin(type, in.Rows(inner.table.name), outer.key, inner.key, predicate, output);
  });
}

Case HashJoiningEnrolments(JoinType type, const Expr& predicate = {}) {
  return HashJoining(type, {Students(), {"id"}}, {Enrolments(), {"student"}}, predicate);
}

/// Both sides have repeated keys and a NULL one.
Case HashJoiningAges(JoinType type) {
  return HashJoining(type, {Students().Named("a"), {"age"}}, {Students().Named("b"), {"age"}});
}

constexpr std::array kHashJoinTypes = {JoinType::kInner, JoinType::kLeft, JoinType::kRight,
                                       JoinType::kFull,  JoinType::kSemi, JoinType::kAnti};

TEST(HashJoinTest, EmitsEveryPairWithEqualKeys) {
  Check(HashJoining(JoinType::kInner, {Students(), {"id"}}, {Numbers(40), {"tenth"}}, Col("id") > 0,
                    {"name", "n"})
            .Driven(Drive::kTwice));
  Check(HashJoiningEnrolments(JoinType::kInner));
  Check(HashJoiningAges(JoinType::kInner));
}

TEST(HashJoinTest, TakesAnyKeyAndOutput) {
  Check(HashJoining(JoinType::kInner, {Students().Named("a"), {"dept", "age"}},
                    {Students().Named("b"), {"dept", "age"}}, {}, {"b.name", "a.name"}));
  Check(HashJoining(JoinType::kInner, {Students(), {Col("id") + Value::BigInt(1)}},
                    {Numbers(6), {"n"}}, {}, {Col("id") - Col("n")}));
  Check(HashJoining(JoinType::kInner, {EveryType().Named("a"), {"note", "price", "ratio", "at"}},
                    {EveryType().Named("b"), {"note", "price", "ratio", "at"}}, {},
                    {"a.id", "b.big"}));
  Check(HashJoining(JoinType::kInner, {Students(), {}}, {Numbers(3), {}}));
  const std::string stem(200, 'x');
  const TableSpec alike{"a",
                        {{"word", Type::Text()}, {"ratio", Type::Double()}},
                        {{stem + "a", 0.0}, {stem + "a", -0.0}, {stem + "b", 0.0}},
                        {}};
  Check(HashJoining(JoinType::kInner, {alike, {"word", "ratio"}},
                    {alike.Named("b"), {"word", "ratio"}}, {}, {"a.word"}));
  Check(WithoutOutput(HashJoiningEnrolments(JoinType::kInner)));
}

TEST(HashJoinTest, TestsThePredicateOnEachPair) {
  Check(HashJoiningEnrolments(JoinType::kInner, Col("course") != "databases"));
  Check(HashJoiningEnrolments(JoinType::kInner, Col("grade") > 3 * Col("age")));
  const auto dividing_by = [](const Expr& divisor) {
    return HashJoining(JoinType::kInner, {Students(), {"id"}}, {Enrolments(), {"student"}},
                       Col("grade") != 80, {800 / divisor});
  };
  Check(dividing_by(Col("grade") - 80)
            .Unlike(dividing_by(Col("grade")).plan, "output_before_predicate"));
}

TEST(HashJoinTest, LeftJoinPadsUnmatchedOuterRows) {
  Check(HashJoiningEnrolments(JoinType::kLeft));
  Check(HashJoiningAges(JoinType::kLeft));
  Check(HashJoiningEnrolments(JoinType::kLeft, Col("grade") > 85));
}

TEST(HashJoinTest, RightAndFullJoinsPadUnmatchedInnerRows) {
  for (const JoinType type : {JoinType::kRight, JoinType::kFull}) {
    Check(HashJoiningEnrolments(type));
    Check(HashJoiningAges(type));
    Check(HashJoiningEnrolments(type, Col("grade") > 85));
  }
}

TEST(HashJoinTest, SemiJoinEmitsAMatchedRowOnce) {
  Check(HashJoiningEnrolments(JoinType::kSemi));
  Check(HashJoiningAges(JoinType::kSemi));
  Check(HashJoiningEnrolments(JoinType::kSemi, Col("grade") > 75));
}

TEST(HashJoinTest, AntiJoinEmitsUnmatchedRows) {
  Check(HashJoiningEnrolments(JoinType::kAnti));
  Check(HashJoiningAges(JoinType::kAnti));
  Check(HashJoiningEnrolments(JoinType::kAnti, Col("grade") > 85));
}

TEST(HashJoinTest, CopesWithAnEmptySide) {
  for (const JoinType type : kHashJoinTypes) {
    Check(HashJoining(type, {Students(), {"id"}}, {Enrolments().WithRows({}), {"student"}}));
    Check(HashJoining(type, {Students().WithRows({}), {"id"}}, {Enrolments(), {"student"}}));
  }
  for (const JoinType type : kHashJoinTypes) {
    Check(
        WithoutInputColumns(HashJoining(type, {Students(), {}}, {Numbers(3), {}}, {}, {Expr(1)})));
  }
}

TEST(HashJoinTest, StreamsTheOuterSideAndReadsTheInnerOnce) {
  const TableSpec numbers = Numbers(Many(1000));
  Check(HashJoining(JoinType::kInner, {numbers, {"parity"}}, {Students(), {"id"}}, {}, {"n"}));
  Check(OperatorCase({numbers, Students()}, [](Inputs& in) {
    return in.Rows("numbers").HashJoin(JoinType::kInner, in.Rows("students"), {"parity"}, {"id"},
                                       in.WatchStack(Col("n") == 1), {"n"});
  }));
}

TEST(HashJoinTest, TakesAboutLinearSteps) {
  CheckGrowth(
      [](int rows) {
        return HashJoining(JoinType::kInner, {Shuffled("a", rows), {"n"}},
                           {Shuffled("b", rows), {"shuffled"}});
      },
      "quadratic_join");
}

TEST(HashJoinTest, LetsErrorsPass) {
  Check(HashJoiningEnrolments(JoinType::kLeft, 10 / (Col("grade") - 80) > 0)
            .Failing(ErrorCode::kDivisionByZero));
  for (const bool outer_fails : {true, false}) {
    Check(OperatorCase({Students(), Numbers(9)}, [=](Inputs& in) {
            return outer_fails ? FailingScan(in).HashJoin(JoinType::kInner, in.Rows("numbers"),
                                                          {"id"}, {"n"})
                               : in.Rows("numbers").HashJoin(JoinType::kInner, FailingScan(in),
                                                             {"n"}, {"id"});
          }).Failing(ErrorCode::kDivisionByZero));
  }
}

TEST(HashJoinTest, InitRestartsIt) {
  for (const JoinType type : kHashJoinTypes) {
    Check(HashJoiningEnrolments(type).Driven(Drive::kRestarts));
  }
  Check(HashJoiningEnrolments(JoinType::kFull).Driven(Drive::kSideBySide));
  for (const bool outer_changes : {true, false}) {
    Check(
        OperatorCase({Students(), Enrolments()}, [=](Inputs& in) {
          const PlanBuilder later = in.Rows("students").Filter(Col("id") > OuterValue());
          return outer_changes
                     ? later.HashJoin(JoinType::kInner, in.Rows("enrolments"), {"id"}, {"student"})
                     : in.Rows("enrolments").HashJoin(JoinType::kInner, later, {"student"}, {"id"});
        }).Driven(Drive::kCorrelated));
  }
}

TEST(HashJoinTest, RandomPlans) { CheckRandom(RandomHashJoin); }

TEST(HashJoinTest, RandomPlansRestarted) { CheckRandom(RandomHashJoin, Drive::kRestarts); }

}  // namespace
}  // namespace tuff::grading
