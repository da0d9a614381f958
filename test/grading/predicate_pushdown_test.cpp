#include "grading/extensions/advanced/suite.h"

namespace tuff::grading {
namespace {

constexpr RuleUnderTest kPushdown{PushDownPredicates, ExaminePushdown};

/// Makes a plan from an empty builder.
using Writer = std::function<PlanBuilder(const PlanBuilder& plan)>;

Case Pushing(const Writer& write) {
  return RuleCase(kPushdown,
                  {Students().Declared({{"by_id", {"id"}}}),
                   Enrolments().Declared({{"by_student", {"student"}}})},
                  [=](Inputs& in) { return write(in.Plan()); });
}

/// `where` is above a join of students and enrolments on the student, and on `on`.
Case PushingAtJoin(JoinType type, const Expr& on, const Expr& where = {}) {
  return Pushing([=](const PlanBuilder& plan) {
    const PlanBuilder join =
        plan.SeqScan("students")
            .HashJoin(type, plan.SeqScan("enrolments"), {"id"}, {"student"}, on);
    return where.IsNone() ? join : join.Filter(where);
  });
}

TEST(PredicatePushdownTest, MovesAFilterIntoAScan) {
  Check(Pushing([](const PlanBuilder& plan) { return plan.SeqScan("students"); }));
  Check(Pushing(
      [](const PlanBuilder& plan) { return plan.SeqScan("students").Filter(Col("age") > 20); }));
  Check(Pushing([](const PlanBuilder& plan) {
    return plan.IndexScan("students", "by_id", KeyRange().From(3)).Filter(Col("age") > 20);
  }));
}

TEST(PredicatePushdownTest, KeepsEveryCondition) {
  Check(Pushing([](const PlanBuilder& plan) {
    return plan.SeqScan("students", Col("id") > 3).Filter(Col("age") > 20);
  }));
  Check(Pushing([](const PlanBuilder& plan) {
    return plan.SeqScan("students").Filter(Col("id") > 3).Filter(Col("age") > 20);
  }));
  Check(Pushing([](const PlanBuilder& plan) {
    return plan.SeqScan("students").Filter(Col("id") < 3 || Col("age") > 22);
  }));
}

TEST(PredicatePushdownTest, FollowsColumnsThroughAnOutputList) {
  Check(Pushing([](const PlanBuilder& plan) {
    return plan.SeqScan("students", {}, {"age", "name"}).Filter(Col("age") > 20);
  }));
  Check(Pushing([](const PlanBuilder& plan) {
    return plan.SeqScan("students")
        .Project({(Col("age") + Col("id")).As("total"), "name"})
        .Filter(Col("total") > 24);
  }));
}

TEST(PredicatePushdownTest, PassesSortDistinctAndSetOperations) {
  Check(Pushing([](const PlanBuilder& plan) {
    return plan.SeqScan("students").Sort({"name"}).Filter(Col("age") > 20);
  }));
  Check(Pushing([](const PlanBuilder& plan) {
    return plan.SeqScan("students", {}, {"age"}).Distinct().Filter(Col("age") > 20);
  }));
  for (const auto combine :
       {&PlanBuilder::UnionAll, &PlanBuilder::IntersectAll, &PlanBuilder::ExceptAll}) {
    Check(Pushing([=](const PlanBuilder& plan) {
      return (plan.SeqScan("students", {}, {"id"}).*
              combine)(plan.SeqScan("enrolments", {}, {"student"}))
          .Filter(Col("id") > 2);
    }));
  }
  Check(Pushing([](const PlanBuilder& plan) {
    return UnionOfThree(plan.SeqScan("students")).Filter(Col("id") > 2);
  }));
}

TEST(PredicatePushdownTest, StopsAtLimitTopNAndAggregation) {
  Check(Pushing([](const PlanBuilder& plan) {
    return plan.SeqScan("students").Limit(3).Filter(Col("id") > 2);
  }));
  Check(Pushing([](const PlanBuilder& plan) {
    return plan.SeqScan("students").TopN(3, {"id"}).Filter(Col("id") > 2);
  }));
  Check(Pushing([](const PlanBuilder& plan) {
    return plan.SeqScan("students")
        .Aggregate({"dept"}, {"dept", Max(Col("id")).As("last")})
        .Filter(Col("last") < 7);
  }));
}

TEST(PredicatePushdownTest, GoesOnBelowThem) {
  const Writer filtered = [](const PlanBuilder& plan) {
    return plan.SeqScan("students").Filter(Col("id") > 2);
  };
  Check(Pushing([=](const PlanBuilder& plan) {
          return filtered(plan).Limit(3).Filter(Col("age") > 20);
        }).Unlike(Pushing(filtered).plan, "subtree_not_visited"));
  Check(Pushing([=](const PlanBuilder& plan) {
          return filtered(plan).Aggregate({}, {CountStar()});
        }).Unlike(Pushing(filtered).plan, "subtree_not_visited"));
}

TEST(PredicatePushdownTest, SendsConditionsToTheSidesOfAnInnerJoin) {
  Check(PushingAtJoin(JoinType::kInner, {}, Col("age") > 20));
  Check(PushingAtJoin(JoinType::kInner, {}, Col("grade") > 70));
  Check(PushingAtJoin(JoinType::kInner, {}, Col("age") > 20 && Col("grade") > 70)
            .Unlike(PushingAtJoin(JoinType::kInner, {}, Col("age") > 20).plan, "and_not_split"));
  Check(PushingAtJoin(JoinType::kInner, Col("age") > 20 && Col("grade") > 70));
  Check(Pushing([](const PlanBuilder& plan) {
    return plan.SeqScan("students")
        .NestedLoopJoin(plan.SeqScan("enrolments").Limit(4), Col("grade") > 70);
  }));
}

TEST(PredicatePushdownTest, PutsTheRestInTheJoin) {
  Check(PushingAtJoin(JoinType::kInner, Col("grade") > 3 * Col("age"),
                      Col("age") < 20 || Col("grade") < 80));
  Check(Pushing([](const PlanBuilder& plan) {
    return plan.SeqScan("students")
        .NestedLoopJoin(plan.SeqScan("enrolments"), {}, {"grade", "student", "age", "id"})
        .Filter(Col("id") == Col("student") && Col("grade") > 60 && Col("age") > 20);
  }));
  Check(Pushing([](const PlanBuilder& plan) {
    return plan.SeqScan("students")
        .NestedIndexJoin("enrolments", "by_student", {"id"})
        .Filter(Col("age") > 20 && Col("grade") > 70);
  }));
}

TEST(PredicatePushdownTest, MovesWhereOnlyToASideThatIsNeverPadded) {
  for (const JoinType type : {JoinType::kLeft, JoinType::kRight, JoinType::kFull}) {
    Check(PushingAtJoin(type, {}, Col("age") > 20));
    Check(PushingAtJoin(type, {}, Col("grade") > 70));
    Check(PushingAtJoin(type, {}, Col("grade") > 3 * Col("age")));
  }
}

TEST(PredicatePushdownTest, MovesOnOnlyToASideThatIsNotKept) {
  for (const JoinType type : {JoinType::kLeft, JoinType::kRight, JoinType::kFull}) {
    Check(PushingAtJoin(type, Col("age") > 20));
    Check(PushingAtJoin(type, Col("grade") > 70));
  }
}

TEST(PredicatePushdownTest, HandlesSemiAndAntiJoins) {
  for (const JoinType type : {JoinType::kSemi, JoinType::kAnti}) {
    Check(PushingAtJoin(type, Col("grade") > 85, Col("age") > 20));
    Check(PushingAtJoin(type, Col("age") > 20));
    Check(Pushing([=](const PlanBuilder& plan) {
      return plan.SeqScan("students")
          .NestedIndexJoin("enrolments", "by_student", {"id"}, Col("grade") > 85, {}, type)
          .Filter(Col("age") > 20);
    }));
  }
}

TEST(PredicatePushdownTest, KeepsAConditionThatReadsNoColumn) {
  const auto check = [](const std::function<Case(const Expr&)>& placing) {
    Check(placing(Expr(1) > 9).Unlike(placing(Col("id") > 9).plan, "condition_without_columns"));
  };
  for (const JoinType type : {JoinType::kInner, JoinType::kLeft, JoinType::kRight, JoinType::kFull,
                              JoinType::kSemi, JoinType::kAnti}) {
    check([=](const Expr& never) { return PushingAtJoin(type, {}, never); });
    check([=](const Expr& never) { return PushingAtJoin(type, never); });
  }
  check([](const Expr& never) {
    return Pushing([=](const PlanBuilder& plan) {
      return plan.SeqScan("students").Aggregate({}, {CountStar().As("id")}).Filter(never);
    });
  });
}

TEST(PredicatePushdownTest, RandomChains) {
  CheckRandom(
      [](Choices& c) { return RandomRewrite(c, kPushdown, Bait::kFilters, Shape::kChain); });
}

TEST(PredicatePushdownTest, RandomTrees) {
  CheckRandom([](Choices& c) { return RandomRewrite(c, kPushdown, Bait::kFilters, Shape::kTree); });
}

}  // namespace
}  // namespace tuff::grading
