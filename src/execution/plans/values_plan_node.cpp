#include "execution/plans/values_plan_node.h"

#include <algorithm>
#include <span>

#include "common/error.h"
#include "common/text.h"
#include "execution/plans/plan_parts.h"

namespace tuff {

ValuesPlanNode::ValuesPlanNode(Schema schema, std::vector<Tuple> rows, std::string name,
                               std::optional<Origin> origin)
    : AbstractPlanNode(PlanType::kValues, {}, std::move(schema)),
      rows_(std::move(rows)),
      name_(std::move(name)),
      origin_(std::move(origin)) {
  for (Tuple& row : rows_) {
    if (!GetOutputSchema().Describes(row)) {
      row = GetOutputSchema().Convert(row);
    }
  }
  if (origin_ && origin_->rids.size() != rows_.size()) {
    throw Error(ErrorCode::kInvalidArgument, "Values has {} rows but {} RIDs", rows_.size(),
                origin_->rids.size());
  }
}

std::optional<table_oid_t> ValuesPlanNode::GetRidSource() const {
  return origin_ ? std::optional(origin_->table_oid) : std::nullopt;
}

PlanRef ValuesPlanNode::Rebuild(const PlanParts& parts, const Catalog& /*catalog*/) const {
  return parts.original;
}

std::string ValuesPlanNode::DescribeArguments() const {
  if (name_.empty()) {
    return DescribeRows(rows_);
  }
  const std::string columns = Join(GetOutputSchema(), [](const Column& c) { return c.name; });
  return name_ + " -> " + (columns.empty() ? "no columns" : columns);
}

std::string DescribeRows(const std::vector<Tuple>& rows) {
  constexpr size_t kShown = 3;
  if (rows.empty()) {
    return "(no rows)";
  }
  const std::string shown = Join(std::span(rows).first(std::min(kShown, rows.size())),
                                 [](const Tuple& row) { return row.ToString(); });
  return rows.size() <= kShown ? shown : fmt::format("{} and {} more", shown, rows.size() - kShown);
}

}  // namespace tuff
