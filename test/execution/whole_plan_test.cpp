// The real executors, working together.

#include "execution/plan_fixture.h"
#include "support/random.h"

namespace tuff {
namespace {

using WholePlanTest = BothWaysTest;

TEST_P(WholePlanTest, JoinsGroupsAndFilters) {
  EXPECT_EQ(InAnyOrder(Scan("teams")
                           .NestedIndexJoin("people", "people_by_team", {"id"})
                           .Aggregate({"teams.name"}, {"teams.name", CountStar(), Sum(Col("pay"))},
                                      Max(Col("people.name")) < "D")),
            (Rows{{"blue", 1, 20}, {"red", 2, 40}}));
}

TEST_P(WholePlanTest, EveryOperatorRestartsAsAnInnerSide) {
  const PlanBuilder inner = Plan()
                                .IndexScan("people", "people_pk", KeyRange().Below(4))
                                .NestedIndexJoin("teams", "teams_pk", {"team_id"}, {}, {"pay"})
                                .NestedLoopJoin(Plan().Values({{"k", Type::Integer()}}, {{1}, {2}}))
                                .Filter(Col("pay") > 10)
                                .Limit(2, 1)
                                .Aggregate({}, {Sum(Col("pay") * Col("k")).As("total")})
                                .Project({Col("total") + 1});
  EXPECT_EQ(InOrder(Plan().SeqScan("teams", {}, {"id"}).NestedLoopJoin(inner)),
            (Rows{{1, 81}, {2, 81}, {3, 81}}));
}

TEST_P(WholePlanTest, AnInsertFromItsOwnTableCopiesEachRowOnce) {
  Rows expected = RowsOf("teams");
  for (int step = 4; step <= 512; step *= 2) {
    const PlanBuilder source =
        step % 3 == 1 ? Scan("teams") : Plan().IndexScan("teams", "teams_pk", {});
    Changed(source.Project({Col("id") + step, "name"}).InsertInto("teams"));
    for (const Tuple& row : Rows(expected)) {
      expected.push_back({row[0].GetAs<int>() + step, row[1]});
    }
  }
  EXPECT_EQ(RowsOf("teams"), expected);
  EXPECT_EQ(IndexFaults("teams"), "");
}

TEST_P(WholePlanTest, AnInsertDoesNotMeetItsOwnRowsThroughAJoin) {
  EXPECT_EQ(Changed(Scan("teams")
                        .As("t")
                        .NestedIndexJoin("teams", "teams_pk", {Col("id") + 2}, {},
                                         {Col("teams.id") + 1, "t.name"})
                        .InsertInto("teams")),
            1);
  EXPECT_EQ(RowsOf("teams"), (Rows{{1, "red"}, {2, "blue"}, {3, "green"}, {4, "red"}}));
}

TEST_P(WholePlanTest, AnUpdateThroughTheIndexOfItsColumnChangesEachRowOnce) {
  Rows expected;
  CreateTable("steps", {{"n", Type::Integer()}});
  CreateIndex("steps_n", "steps", {0});
  for (int n = 0; n < 800; ++n) {
    Insert("steps", {n});
    expected.push_back({n + 300});
  }
  EXPECT_EQ(Changed(Plan().IndexScan("steps", "steps_n", {}).Update({{"n", Col("n") + 300}})), 800);
  EXPECT_EQ(InOrder(Plan().IndexScan("steps", "steps_n", {})), expected);
}

TEST_P(WholePlanTest, AnUpdateOfAProjectionReadsTheWholeOldRow) {
  Changed(Plan()
              .SeqScan("people", {}, {"name"})
              .Filter(Col("name") > "B")
              .Limit(1)
              .Update({{"team_id", Col("pay")}, {"pay", Col("team_id")}}));
  Rows expected = People();
  expected[1] = {2, "Bo", 20, 2};
  EXPECT_EQ(RowsOf("people"), expected);
  EXPECT_EQ(IndexFaults("people"), "");
}

TEST_P(WholePlanTest, AKeyIsRoundedExactlyAsItsRowIs) {
  Changed(Plan().InsertValues("people", {{4.5001, "Ed", Dec("2.5"), 1.005}}));
  EXPECT_EQ(
      InOrder(Plan().IndexScan("people", "people_by_team", KeyRange::Equal({3, Dec("1.01")}))),
      (Rows{{5, "Ed", 3, Dec("1.01")}}));
  EXPECT_EQ(IndexFaults("people"), "");
}

TEST_P(WholePlanTest, ThousandsOfGroupsStayApart) {
  Rows rows;
  Rows expected;
  for (int n = 0; n < 2000; ++n) {
    const std::string name = fmt::format("a name too long to be inline {:04}", n);
    rows.insert(rows.end(), {{name, n}, {name, 1}});
    expected.push_back({name, n + 1});
  }
  EXPECT_EQ(InAnyOrder(Plan()
                           .Values({{"name", Type::Text()}, {"n", Type::Integer()}}, rows)
                           .Aggregate({"name"}, {"name", Sum(Col("n"))})),
            expected);
}

TEST_P(WholePlanTest, BothJoinsAgreeOnKeysOfAnyTwoNumericTypes) {
  Random random(1);
  std::vector<std::string> tables;
  for (const Type type : {Type::SmallInt(), Type::BigInt(), Type::Decimal(18, 2), Type::Double()}) {
    tables.push_back(type.ToString());
    CreateTable(tables.back(), {{"id", Type::Integer()}, {"k", type}}, {{-1, nullptr}});
    CreateIndex("by_k", tables.back(), {1});
    for (int id = 0; id < 40; ++id) {
      Insert(tables.back(), {id, random.ValueOf(type)});
    }
  }
  for (const std::string& outer : tables) {
    for (const std::string& inner : tables) {
      const PlanBuilder probes = Scan(outer).As("o");
      EXPECT_EQ(InAnyOrder(probes.NestedIndexJoin(inner, "by_k", {"k"})),
                InAnyOrder(probes.NestedLoopJoin(Scan(inner), Col("o.k") == Col(inner + ".k"))))
          << outer << " to " << inner;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Contracts, WholePlanTest, testing::Bool(), BothWaysTest::Name);

}  // namespace
}  // namespace tuff
