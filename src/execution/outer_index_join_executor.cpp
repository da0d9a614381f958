#include "execution/executors/outer_index_join_executor.h"

#include "catalog/catalog.h"
#include "execution/executor_factory.h"
#include "execution/plans/index_scan_plan_node.h"
#include "execution/rewriting/expression_tools.h"

namespace tuff {
namespace {

/// A column of whatever row `*outer_row` holds at the moment. Only the executor's private plan has
/// these, so no rule of the optimizer meets one.
class OuterRowValue final : public AbstractExpression {
 public:
  OuterRowValue(const ColumnExpression& column, const Tuple* outer_row)
      : AbstractExpression(ExpressionKind::kOuterValue, {}, column.GetType()),
        column_(&column),
        outer_row_(outer_row) {}

  std::string ToString() const override { return column_->ToString(); }
  Value Compute(const ExpressionInput& /*input*/) const override {
    return column_->Evaluate(*outer_row_);
  }

 private:
  const ColumnExpression* column_;
  const Tuple* outer_row_;
};

}  // namespace

void OuterIndexJoinExecutor::Init() {
  if (scan_ == nullptr) {
    MakeScan();
  }
  is_amid_partners_ = false;
  Child().Init();
}

bool OuterIndexJoinExecutor::Next(Tuple* tuple, RID* rid) {
  if (is_amid_partners_ && scan_->Next(tuple, rid)) {
    return true;
  }
  is_amid_partners_ = false;

  const JoinType type = plan_->GetJoinType();
  while (Child().Next(&outer_row_, rid)) {
    scan_->Init();
    const bool has_partner = scan_->Next(tuple, rid);
    if (has_partner && type == JoinType::kLeft) {
      is_amid_partners_ = true;
      return true;
    }
    if (has_partner == (type == JoinType::kSemi)) {
      plan_->GetOutput().EvaluateJoin(outer_row_, padding_, tuple);
      return true;
    }
  }
  return false;
}

void OuterIndexJoinExecutor::Close() {
  AbstractExecutor::Close();
  if (scan_ != nullptr) {
    scan_->Close();
  }
}

void OuterIndexJoinExecutor::MakeScan() {
  const auto for_scan = [&](const AbstractExpression& expression) {
    return ReplaceColumns(expression.shared_from_this(),
                          [&](const ColumnExpression& column) -> ExpressionRef {
                            if (column.GetSide() == Side::kSecond) {
                              return MovedColumn(column, Side::kFirst, column.GetPosition());
                            }
                            return std::make_shared<OuterRowValue>(column, &outer_row_);
                          });
  };

  ComputedRange range;
  for (const ExpressionRef& value : plan_->GetKey().GetExpressions()) {
    range.prefix.push_back(for_scan(*value));
  }
  const AbstractExpression* on = plan_->GetPredicate();
  std::vector<NamedExpression> output;
  if (EmitsPairs(plan_->GetJoinType())) {
    output = plan_->GetOutput().GetColumns();
  }
  for (NamedExpression& column : output) {
    column.expression = for_scan(*column.expression);
  }

  const TableInfo& table = *GetCatalog()->GetTable(plan_->GetInnerTableOid());
  padding_.Resize(table.schema.Size());
  scan_plan_ = std::make_shared<IndexScanPlanNode>(
      table, *GetCatalog()->GetIndex(plan_->GetIndexOid()), std::move(range),
      on != nullptr ? for_scan(*on) : nullptr, ExpressionList(output));
  scan_ = ExecutorFactory::CreateOperator(GetContext(), *scan_plan_, {});
}

}  // namespace tuff
