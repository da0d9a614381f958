#include "execution/plan_fixture.h"

namespace tuff {
namespace {

class PlanBuilderTest : public testing::Test, protected PlanFixture {
 protected:
  static std::string Printed(const PlanBuilder& plan) { return plan.Build()->ToString(); }
  static std::string SchemaOf(const PlanBuilder& plan) {
    return plan.Build()->GetOutputSchema().ToString();
  }
};

TEST_F(PlanBuilderTest, AQueryPrintsAsATree) {
  const PlanBuilder teams =
      Plan().IndexScan("teams", "teams_pk", KeyRange().Above(1).Through(3), Col("name") != "x");
  EXPECT_EQ(Printed(Plan()
                        .SeqScan("people", Col("pay") > 0, {"team_id"})
                        .Limit(5, 1)
                        .NestedLoopJoin(teams, Col("team_id") == Col("id"), {"name"})
                        .Aggregate({"name"}, {"name", CountStar().As("n")}, CountStar() > 1)
                        .Filter(Col("n") < 9)
                        .Project({(Col("n") * 2).As("twice")})),
            "Projection (n * 2) AS twice\n"
            "└─ Filter (n < 9)\n"
            "   └─ Aggregation GROUP BY name HAVING (COUNT(*) > 1) -> name, COUNT(*) AS n\n"
            "      └─ NestedLoopJoin ON (people.team_id = teams.id) -> teams.name\n"
            "         ├─ Limit 5 OFFSET 1\n"
            "         │  └─ SeqScan people WHERE (pay > 0) -> team_id\n"
            "         └─ IndexScan teams USING teams_pk [id > 1 AND id <= 3] WHERE (name <> 'x') "
            "-> id, name");
}

TEST_F(PlanBuilderTest, AnIndexJoinPrintsItsKey) {
  EXPECT_EQ(Printed(Plan()
                        .Values({{"n", Type::Integer()}}, {{1}})
                        .NestedIndexJoin("teams", "teams_pk", {Col("n") + 1}, {}, {"name"})),
            "NestedIndexJoin teams USING teams_pk [id = (n + 1)] -> teams.name\n└─ Values (1)");
}

TEST_F(PlanBuilderTest, PlansThatWritePrintWhatTheyWrite) {
  EXPECT_EQ(Printed(Plan().InsertValues("teams", Rows(5, {4, "a"}))),
            "Insert teams VALUES (4, 'a'), (4, 'a'), (4, 'a') and 2 more");
  EXPECT_EQ(Printed(Scan("teams").Update({{"id", Col("id") + 1}, {"name", Value::Null()}})),
            "Update teams SET id = (id + 1), name = NULL\n└─ SeqScan teams -> id, name");
  EXPECT_EQ(Printed(Plan().IndexScan("teams", "teams_pk", {}).Delete()),
            "Delete teams\n└─ IndexScan teams USING teams_pk [all] -> id, name");
}

TEST_F(PlanBuilderTest, AggregatesHaveTheirDocumentedTypes) {
  EXPECT_EQ(
      SchemaOf(Scan("people").Aggregate({}, {Count(Col("name")), Sum(Col("id")), Sum(Col("pay")),
                                             Min(Col("name")), Avg(Col("pay"))})),
      "(COUNT(name) BIGINT, SUM(id) BIGINT, SUM(pay) DECIMAL(18,2), MIN(name) VARCHAR(5), "
      "AVG(pay) DOUBLE)");
}

TEST_F(PlanBuilderTest, AGroupingTermCanBeRepeatedOrNamed) {
  const Expr parity = Col("id") % 2;
  EXPECT_EQ(InAnyOrder(Scan("people").Aggregate({parity.As("odd")},
                                                {"odd", parity + Sum(Col("id")), Sum(parity)})),
            (Rows{{0, 6, 0}, {1, 5, 2}}));
}

TEST_F(PlanBuilderTest, AggregatesThatOnlyLookAlikeStayApart) {
  const auto above = [](int least) {
    return Max(
        Lambda("f", {Col("id")}, [=](const Tuple& id) { return id[0].GetAs<int>() > least; }));
  };
  EXPECT_EQ(InOrder(Scan("people").Aggregate({}, {Sum(Col("id") + 1), Sum(Col("id") - 1),
                                                  Sum(Col("id") + 2), above(0), above(9)})),
            (Rows{{14, 6, 18, true, false}}));
}

TEST_F(PlanBuilderTest, UnknownNamesAreRefused) {
  EXPECT_ERROR(kNotFound, "no table \"ghosts\"", Scan("ghosts"));
  EXPECT_ERROR(kNotFound, "has no index \"teams_pk\"", Plan().IndexScan("people", "teams_pk", {}));
  EXPECT_ERROR(kNotFound, "no column \"age\"; the columns are teams.id, teams.name",
               Scan("teams").Filter(Col("age") > 1));
  EXPECT_ERROR(kNotFound, "no column \"id\"", Scan("teams").Project({"name"}).Project({"id"}));
  EXPECT_ERROR(kNotFound, "no column \"teams.id\"", Scan("teams").As("t").Project({"teams.id"}));
  EXPECT_ERROR(kNotFound, "no column \"age\"", Scan("teams").Update({{"age", 1}}));
  EXPECT_ERROR(kNotFound, "no column \"age\"", Scan("teams").Aggregate({"id"}, {"age"}));
}

TEST_F(PlanBuilderTest, AnAmbiguousColumnIsRefusedWithItsCandidates) {
  EXPECT_ERROR(kInvalidArgument, "could be people.id or teams.id",
               Scan("people").NestedLoopJoin(Scan("teams"), Col("id") == 1));
}

TEST_F(PlanBuilderTest, AWrongNumberOfChildrenIsRefused) {
  EXPECT_ERROR(kInvalidArgument, "Limit needs a child", Plan().Limit(1));
  EXPECT_ERROR(kInvalidArgument, "Build needs a child", Plan().Build());
  EXPECT_ERROR(kInvalidArgument, "inner side", Scan("teams").NestedLoopJoin(Plan()));
  EXPECT_ERROR(kInvalidArgument, "SeqScan takes no child", Scan("teams").SeqScan("people"));
  EXPECT_ERROR(kInvalidArgument, "Delete must be the root", Scan("teams").Delete().Limit(0));
  EXPECT_ERROR(kInvalidArgument, "From needs a plan", Plan().From(nullptr));
}

TEST_F(PlanBuilderTest, APredicateMustBeThereAndBeBoolean) {
  const Expr number = Col("teams.id") + 1;
  EXPECT_ERROR(kInvalidArgument, "Filter needs a predicate", Scan("teams").Filter({}));
  EXPECT_ERROR(kTypeMismatch, "BOOLEAN", Scan("teams").Filter(number));
  EXPECT_ERROR(kTypeMismatch, "BOOLEAN", Plan().SeqScan("teams", number));
  EXPECT_ERROR(kTypeMismatch, "BOOLEAN", Plan().IndexScan("teams", "teams_pk", {}, number));
  EXPECT_ERROR(kTypeMismatch, "BOOLEAN", Scan("people").NestedLoopJoin(Scan("teams"), number));
  EXPECT_ERROR(kTypeMismatch, "BOOLEAN",
               Scan("people").NestedIndexJoin("teams", "teams_pk", {"id"}, number));
  EXPECT_ERROR(kTypeMismatch, "BOOLEAN", Scan("teams").Aggregate({"id"}, {}, CountStar()));
}

TEST_F(PlanBuilderTest, AKeyMustSuitItsIndex) {
  const auto join = [&](const PlanBuilder::Output& key) {
    return Scan("people").NestedIndexJoin("teams", "teams_pk", key);
  };
  EXPECT_ERROR(kTypeMismatch, "is INTEGER, but is given VARCHAR(5)", join({"name"}));
  EXPECT_ERROR(kInvalidArgument, "has 0 values", join({}));
  EXPECT_ERROR(kInvalidArgument, "has 2 values", join({"id", "id"}));
  EXPECT_ERROR(kTypeMismatch, "'a'", Plan().IndexScan("teams", "teams_pk", KeyRange().From("a")));
  EXPECT_ERROR(kInvalidArgument, "too many",
               Plan().IndexScan("teams", "teams_pk", KeyRange::Equal({1, 2})));
}

TEST_F(PlanBuilderTest, MisplacedAggregatesAndUngroupedColumnsAreRefused) {
  EXPECT_ERROR(kInvalidArgument, "\"name\" must be in GROUP BY",
               Scan("teams").Aggregate({"id"}, {"name"}));
  EXPECT_ERROR(kInvalidArgument, "\"id\" must be in GROUP BY",
               Scan("teams").Aggregate({Col("id") % 2}, {Col("id") % 3}));
  EXPECT_ERROR(kInvalidArgument, "an aggregate can be", Scan("teams").Filter(CountStar() > 1));
  EXPECT_ERROR(kInvalidArgument, "an aggregate can be", Scan("teams").Aggregate({CountStar()}, {}));
  EXPECT_ERROR(kInvalidArgument, "inside another", Scan("teams").Aggregate({}, {Max(CountStar())}));
  EXPECT_ERROR(kTypeMismatch, "SUM(name) needs a number",
               Scan("teams").Aggregate({}, {Sum(Col("name"))}));
}

TEST_F(PlanBuilderTest, RowsMustSuitTheirTable) {
  EXPECT_ERROR(kInvalidArgument, "is given 1 values",
               Plan().InsertValues("teams", {{4, "a"}, {5}}));
  EXPECT_ERROR(kTypeMismatch, "\"name\" is TEXT", Plan().InsertValues("teams", {{4, 4}}));
  EXPECT_ERROR(kInvalidArgument, "is given 4 values", Scan("people").InsertInto("teams"));
  EXPECT_ERROR(kTypeMismatch, "\"id\" is INTEGER",
               Scan("teams").Project({"name", "id"}).InsertInto("teams"));
  EXPECT_ERROR(kTypeMismatch, "\"n\"", Plan().Values({{"n", Type::Integer()}}, {{"a"}}));
}

TEST_F(PlanBuilderTest, AssignmentsMustSuitTheirColumns) {
  EXPECT_ERROR(kTypeMismatch, "\"id\" is INTEGER", Scan("teams").Update({{"id", "a"}}));
  EXPECT_ERROR(kInvalidArgument, "exactly one", Scan("teams").Update({{"id", 1}, {"id", 2}}));
  EXPECT_ERROR(kInvalidArgument, "at least one", Scan("teams").Update({}));
}

TEST_F(PlanBuilderTest, UpdateAndDeleteNeedRids) {
  EXPECT_ERROR(kInvalidArgument, "Projection does not give",
               Scan("teams").Project({"id"}).Delete());
  EXPECT_ERROR(kInvalidArgument, "NestedLoopJoin does not give",
               Scan("teams").NestedLoopJoin(Scan("people")).Limit(1).Update({{"pay", 1}}));
}

}  // namespace
}  // namespace tuff
