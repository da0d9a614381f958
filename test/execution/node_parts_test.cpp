#include "execution/rewriting/node_parts.h"

#include <gtest/gtest.h>

#include <set>

#include "execution/plan_fixture.h"

namespace tuff {
namespace {

class NodePartsTest : public testing::Test, protected PlanFixture {};

TEST_F(NodePartsTest, EveryKindOfNodeIsRebuiltAsItWas) {
  const PlanBuilder teams = Scan("teams");
  const PlanBuilder people = Scan("people");
  const Expr on = Col("teams.id") == Col("team_id");
  const std::vector<PlanRef> plans = {
      Plan().Values({{"n", Type::Integer()}}, {{1}}).Distinct().Limit(2, 1).Build(),
      Plan()
          .IndexScan("people", "people_by_team", KeyRange::Equal({1}).Above(5).Through(40))
          .Filter(Col("id") > 1)
          .Project({"name"})
          .Sort({Desc("name")})
          .TopN(2, {"name"})
          .Build(),
      teams.NestedLoopJoin(people, on)
          .Aggregate({"team_id"}, {CountStar(), Max(Col("pay"))}, CountStar() > 1)
          .Build(),
      teams.NestedIndexJoin("people", "people_by_team", {"id"}, on, {"pay"}, JoinType::kLeft)
          .Build(),
      teams.BlockNestedLoopJoin(JoinType::kSemi, people, on, {"teams.name"}, 7).Build(),
      teams.HashJoin(JoinType::kFull, people, {Col("id")}, {Col("team_id")}, on, {"pay"}).Build(),
      teams.UnionAll(teams).ExceptAll(teams.Limit(1)).Build(),
      teams.InsertInto("teams").Build(),
      teams.Update({{"id", Col("id") + 10}}).Build(),
      teams.Delete().Build(),
  };

  std::set<PlanType> kinds;
  for (const PlanRef& plan : plans) {
    const PlanRef rebuilt = RewriteBottomUp(plan, *GetCatalog(), [&](const PlanRef& node) {
      kinds.insert(node->GetType());
      return NodeParts(node).Assemble(*GetCatalog());
    });
    EXPECT_NE(rebuilt, plan);
    EXPECT_EQ(rebuilt->ToString(), plan->ToString());
  }
  EXPECT_EQ(kinds.size(), static_cast<size_t>(PlanType::kDelete) + 1);
}

}  // namespace
}  // namespace tuff
