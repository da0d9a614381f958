#include "execution/plans/index_scan_plan_node.h"

#include "catalog/catalog.h"
#include "common/error.h"
#include "execution/expressions/constant_expression.h"
#include "execution/plans/plan_checks.h"
#include "execution/plans/plan_parts.h"

namespace tuff {
namespace {

ComputedRange OfConstants(const Schema& key_schema, const KeyRange& range) {
  EncodeRange(key_schema, range);  // Throws if the range does not suit the key.
  ComputedRange computed;
  for (const Value& value : range.prefix) {
    computed.prefix.push_back(std::make_shared<ConstantExpression>(value));
  }
  if (range.lower) {
    computed.lower = std::make_shared<ConstantExpression>(range.lower->value);
    computed.lower_inclusive = range.lower->inclusive;
  }
  if (range.upper) {
    computed.upper = std::make_shared<ConstantExpression>(range.upper->value);
    computed.upper_inclusive = range.upper->inclusive;
  }
  return computed;
}

}  // namespace

IndexScanPlanNode::IndexScanPlanNode(const TableInfo& table, const IndexInfo& index,
                                     const KeyRange& range, ExpressionRef predicate,
                                     ExpressionList output)
    : IndexScanPlanNode(table, index, OfConstants(index.index->GetKeySchema(), range),
                        std::move(predicate), std::move(output)) {}

IndexScanPlanNode::IndexScanPlanNode(const TableInfo& table, const IndexInfo& index,
                                     ComputedRange range, ExpressionRef predicate,
                                     ExpressionList output)
    : AbstractPlanNode(PlanType::kIndexScan, {}, output.GetSchema()),
      table_oid_(table.oid),
      index_oid_(index.oid),
      range_(std::move(range)),
      predicate_(std::move(predicate)),
      output_(std::move(output)) {
  CheckIndexBelongs(index, table);
  CheckPredicate(predicate_, {&table.schema});
  CheckColumns(output_, {&table.schema});

  std::string conditions;
  const auto add = [&](size_t position, std::string_view op, const AbstractExpression& value) {
    const Column& column = index.index->GetKeySchema()[position];
    CheckColumns(value, {nullptr});
    CheckCompatible(value.GetType(), column);
    conditions += fmt::format("{}{} {} {}", conditions.empty() ? "" : " AND ", column.name, op,
                              value.ToString());
  };
  for (size_t i = 0; i < range_.prefix.size(); ++i) {
    add(i, "=", *range_.prefix[i]);
  }
  if (range_.lower != nullptr) {
    add(range_.prefix.size(), range_.lower_inclusive ? ">=" : ">", *range_.lower);
  }
  if (range_.upper != nullptr) {
    add(range_.prefix.size(), range_.upper_inclusive ? "<=" : "<", *range_.upper);
  }
  access_description_ = fmt::format("{} USING {} [{}]", table.name, index.name,
                                    conditions.empty() ? "all" : conditions);
}

KeyRange IndexScanPlanNode::GetRange() const {
  KeyRange range;
  for (const ExpressionRef& value : range_.prefix) {
    range.prefix.Append(value->Compute({}));
  }
  if (range_.lower != nullptr) {
    range.lower = KeyBound{range_.lower->Compute({}), range_.lower_inclusive};
  }
  if (range_.upper != nullptr) {
    range.upper = KeyBound{range_.upper->Compute({}), range_.upper_inclusive};
  }
  return range;
}

void IndexScanPlanNode::TakeApart(PlanParts* parts) const {
  parts->predicate = predicate_;
  parts->output = output_.GetColumns();
  parts->other_terms = range_.prefix;
  parts->other_terms.insert(parts->other_terms.end(), {range_.lower, range_.upper});
}

PlanRef IndexScanPlanNode::Rebuild(const PlanParts& parts, const Catalog& catalog) const {
  ComputedRange range = range_;
  size_t term = 0;
  for (ExpressionRef& value : range.prefix) {
    value = parts.other_terms.at(term++);
  }
  range.lower = parts.other_terms.at(term);
  range.upper = parts.other_terms.at(term + 1);
  return std::make_shared<IndexScanPlanNode>(*catalog.GetTable(table_oid_),
                                             *catalog.GetIndex(index_oid_), std::move(range),
                                             parts.predicate, parts.OutputList());
}

std::string IndexScanPlanNode::DescribeArguments() const {
  return access_description_ + DescribeClause("WHERE", predicate_) + DescribeOutput(output_);
}

}  // namespace tuff
