#include "grading/harness/suite.h"

namespace tuff::grading {
namespace {

TableSpec StudentsById() {
  return Students().Stored({{"by_name", {"name"}}, {"by_id", {"id"}, true}});
}

TableSpec IndexedEnrolments() {
  return Enrolments().Stored({{"by_student", {"student"}}, {"by_course", {"course", "student"}}});
}

/// An outer side that asks for these ids. They are not its first column.
TableSpec Requests(const std::vector<Value>& ids) {
  TableSpec table{"requests", {{"ticket", Type::Integer()}, {"wanted", Type::Integer()}}, {}, {}};
  for (const Value& id : ids) {
    table.rows.push_back({100 + static_cast<int>(table.rows.size()), id});
  }
  return table;
}

Case IndexJoining(const TableSpec& outer, const TableSpec& inner, const std::string& index,
                  const PlanBuilder::Output& key, const Expr& predicate = {},
                  const PlanBuilder::Output& output = {}) {
  return {{outer, inner}, [=](Inputs& in) {
            return in.Rows(outer.name).NestedIndexJoin(inner.name, index, key, predicate, output);
          }};
}

TEST(NestedIndexJoinTest, FindsEachRowsPartner) {
  const PlanRecipe key_is_the_row = [](Inputs& in) {
    return in.Rows("requests", {"wanted"}).NestedIndexJoin("students", "by_id", {"wanted"});
  };
  Check(IndexJoining(Requests({4, 1, 7, 1, 2}), StudentsById(), "by_id", {"wanted"})
            .Unlike(key_is_the_row, "wrong_probe_key")
            .Driven(Drive::kTwice));
}

TEST(NestedIndexJoinTest, EmitsEveryMatch) {
  Check(IndexJoining(Requests({3, 1, 2, 3, 5}), IndexedEnrolments(), "by_student", {"wanted"}));
}

TEST(NestedIndexJoinTest, GoesOnAfterARowWithNoMatch) {
  Check(IndexJoining(Requests({3, 1, 42, 43, 5, 2, 44}), IndexedEnrolments(), "by_student",
                     {"wanted"}));
  Check(IndexJoining(Requests({42, 1}), IndexedEnrolments(), "by_student", {"wanted"}));
}

TEST(NestedIndexJoinTest, NullKeysMatchNothing) {
  const PlanRecipe without_nulls = [](Inputs& in) {
    return in.Rows("requests")
        .Filter(!IsNull(Col("wanted")))
        .NestedIndexJoin("enrolments", "by_student", {"wanted"});
  };
  Check(IndexJoining(Requests({2, nullptr, 1}), IndexedEnrolments(), "by_student", {"wanted"})
            .Unlike(without_nulls, "null_key"));
}

TEST(NestedIndexJoinTest, CopesWithAnEmptySide) {
  Check(IndexJoining(Requests({}), StudentsById(), "by_id", {"wanted"}));
  Check(IndexJoining(Requests({1, 2}), StudentsById().WithRows({}), "by_id", {"wanted"}));
  Check(IndexJoining(Requests({1}), StudentsById(), "by_id", {"wanted"}));
}

TEST(NestedIndexJoinTest, AppliesThePredicate) {
  const TableSpec requests = Requests({3, 1, 5});
  Check(IndexJoining(requests, IndexedEnrolments(), "by_student", {"wanted"},
                     Col("course") != "databases"));
  Check(IndexJoining(requests, IndexedEnrolments(), "by_student", {"wanted"},
                     Col("grade") + 30 > Col("ticket")));
}

TEST(NestedIndexJoinTest, ProjectsTheOutput) {
  Check(IndexJoining(Requests({4, 1, 7}), StudentsById(), "by_id", {"wanted"}, Col("id") > 1,
                     {"name", Col("ticket") - Col("age")}));
  const auto emitting = [](const Expr& value) {
    return IndexJoining(Requests({3, 1, 3}), IndexedEnrolments(), "by_student", {"wanted"},
                        Col("wanted") != 1, {value});
  };
  const PlanRecipe distinct_rows = emitting(Col("ticket") * 100 + Col("grade")).plan;
  Check(emitting(Col("wanted") * 2).Unlike(distinct_rows, "duplicates_dropped"));
  Check(emitting(10 / (Col("wanted") - 1)).Unlike(distinct_rows, "output_before_predicate"));
  Check(WithoutOutput(emitting(Col("wanted"))));
}

TEST(NestedIndexJoinTest, TakesComputedAndPartialKeys) {
  const TableSpec outer = Enrolments().Named("wishes");
  Check(IndexJoining(Requests({1, 2, 9}), StudentsById(), "by_id", {Col("wanted") * 2 + 1}));
  Check(IndexJoining(outer, IndexedEnrolments(), "by_course", {"course", "student"}));
  Check(IndexJoining(outer, IndexedEnrolments(), "by_course", {"course"}));
  Check(WithoutInputColumns(IndexJoining(Requests({0, 0}), IndexedEnrolments(), "by_student",
                                         {Expr(3)}, {}, {"course"})));
}

TEST(NestedIndexJoinTest, UsesTheIndexAndStreams) {
  const TableSpec inner =
      Numbers(Many(1500)).Stored({{"by_n", {"n"}, true}, {"by_parity", {"parity"}}});
  const TableSpec outer = Numbers(Many(1500)).Named("probes");
  Check(IndexJoining(Requests({5, 70, 110}), inner, "by_n", {"wanted"}));
  Check(IndexJoining(outer, inner, "by_n", {"tenth"}, {}, {"probes.n", "numbers.n"}));
  Check(IndexJoining(Requests({1, 0}), inner, "by_parity", {"wanted"}, {}, {"ticket", "n"}));
  Check({{outer, inner}, [](Inputs& in) {
           const Expr near_an_end = Col("numbers.n") < 2 || Col("numbers.n") > Many(1490);
           return in.Rows("probes").NestedIndexJoin("numbers", "by_n", {"n"},
                                                    in.WatchStack(near_an_end), {"numbers.n"});
         }});
  Check({{outer, StudentsById()}, [](Inputs& in) {
           return in.Rows("probes")
               .Filter(in.WatchStack(Col("n") >= 0))
               .NestedIndexJoin("students", "by_id", {"n"}, {}, {"name"});
         }});
}

TEST(NestedIndexJoinTest, LetsErrorsPass) {
  const TableSpec requests = Requests({3, 1, 5});
  const Expr fails_on_second = 10 / (Col("wanted") - 1);
  Check(IndexJoining(requests, StudentsById(), "by_id", {"wanted"}, fails_on_second > 0)
            .Failing(ErrorCode::kDivisionByZero));
  Check(IndexJoining(requests, StudentsById(), "by_id", {fails_on_second})
            .Failing(ErrorCode::kDivisionByZero));
  Check(Case({requests, StudentsById()}, [=](Inputs& in) {
          return in.Rows("requests")
              .Filter(fails_on_second > 0)
              .NestedIndexJoin("students", "by_id", {"wanted"});
        }).Failing(ErrorCode::kDivisionByZero));
}

TEST(NestedIndexJoinTest, RunsBesideAnother) {
  Check(IndexJoining(Requests({3, 1, 5}), IndexedEnrolments(), "by_student", {"wanted"})
            .Driven(Drive::kSideBySide));
}

TEST(NestedIndexJoinTest, InitRestartsIt) {
  Check(IndexJoining(Requests({3, 42, 1, 3}), IndexedEnrolments(), "by_student", {"wanted"})
            .Driven(Drive::kRestarts));
  Check(IndexJoining(Requests({0, 1}), IndexedEnrolments(), "by_student",
                     {Col("wanted") + OuterValue()})
            .Driven(Drive::kCorrelated));
  Check(IndexJoining(Requests({3, 5}), IndexedEnrolments(), "by_student", {"wanted"},
                     Col("student") >= OuterValue())
            .Driven(Drive::kCorrelated));
}

TEST(NestedIndexJoinTest, RandomPlans) { CheckRandom(RandomNestedIndexJoin); }

TEST(NestedIndexJoinTest, RandomPlansRestarted) {
  CheckRandom(RandomNestedIndexJoin, Drive::kRestarts);
}

}  // namespace
}  // namespace tuff::grading
