// Mistakes that PlanBuilder cannot make, but code that constructs plan nodes itself can.

#include "execution/expressions/column_expression.h"
#include "execution/plan_fixture.h"
#include "execution/plans/aggregation_plan_node.h"
#include "execution/plans/delete_plan_node.h"
#include "execution/plans/index_scan_plan_node.h"
#include "execution/plans/limit_plan_node.h"
#include "execution/plans/nested_loop_join_plan_node.h"
#include "execution/plans/projection_plan_node.h"
#include "execution/plans/values_plan_node.h"

namespace tuff {
namespace {

class PlanNodeTest : public testing::Test, protected PlanFixture {
 protected:
  static ExpressionList Reading(Side side, size_t position, Type type) {
    return ExpressionList(
        {{"c", std::make_shared<ColumnExpression>(side, position, Column{"c", type})}});
  }

  const PlanRef teams_ = Scan("teams").Build();
  const TableInfo& people_ = *GetCatalog()->GetTable("people");
};

TEST_F(PlanNodeTest, AMissingChildIsRefused) {
  EXPECT_ERROR(kInvalidArgument, "Limit needs a child", LimitPlanNode(nullptr, 1, 0));
  EXPECT_ERROR(kInvalidArgument, "needs two children",
               NestedLoopJoinPlanNode(teams_, nullptr, nullptr, {}));
}

TEST_F(PlanNodeTest, AColumnMustBeWhereAndWhatItClaims) {
  EXPECT_ERROR(kNotFound, "position 2",
               ProjectionPlanNode(teams_, Reading(Side::kFirst, 2, Type::Integer())));
  EXPECT_ERROR(kTypeMismatch, "the input has TEXT there",
               ProjectionPlanNode(teams_, Reading(Side::kFirst, 1, Type::Integer())));
  EXPECT_ERROR(kInvalidArgument, "a row that this operator lacks",
               ProjectionPlanNode(teams_, Reading(Side::kSecond, 0, Type::Integer())));
}

TEST_F(PlanNodeTest, AnAggregationsOutputCannotReadItsChild) {
  const ExpressionList id = Reading(Side::kFirst, 0, Type::Integer());
  EXPECT_ERROR(kInvalidArgument, "lacks", AggregationPlanNode(teams_, id, {}, nullptr, id));
}

TEST_F(PlanNodeTest, AnAggregateNeedsItsArgument) {
  EXPECT_ERROR(kInvalidArgument, "takes one argument",
               AggregationPlanNode(teams_, {}, {{AggregateFunction::kSum, nullptr}}, nullptr, {}));
}

TEST_F(PlanNodeTest, IndexAndRidsMustBeOfTheSameTable) {
  const IndexInfo& teams_pk = *GetCatalog()->GetIndex("teams_pk", "teams");
  EXPECT_ERROR(kInvalidArgument, "not an index of table \"people\"",
               IndexScanPlanNode(people_, teams_pk, KeyRange(), nullptr, {}));
  EXPECT_ERROR(kInvalidArgument, "RIDs of table \"people\"", DeletePlanNode(people_, teams_));
}

TEST_F(PlanNodeTest, ValuesNeedsOneRidForEachRow) {
  EXPECT_ERROR(kInvalidArgument, "4 rows but 0 RIDs",
               ValuesPlanNode(people_.schema, People(), "", {{people_.oid, {}}}));
}

}  // namespace
}  // namespace tuff
