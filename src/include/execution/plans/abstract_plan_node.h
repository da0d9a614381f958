#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "common/ids.h"
#include "execution/expressions/expression_list.h"
#include "type/schema.h"

namespace tuff {

class AbstractPlanNode;
class Catalog;
struct IndexInfo;
struct PlanParts;
struct TableInfo;

using PlanRef = std::shared_ptr<const AbstractPlanNode>;

enum class PlanType {
  kValues,
  kSeqScan,
  kIndexScan,
  kFilter,
  kProjection,
  kLimit,
  kNestedLoopJoin,
  kNestedIndexJoin,
  kAggregation,
  kSort,
  kTopN,
  kDistinct,
  kUnionAll,
  kSetOperation,
  kHashJoin,
  kBlockNestedLoopJoin,
  kInsert,
  kUpdate,
  kDelete,
};

constexpr bool ModifiesTable(PlanType type) {
  return type == PlanType::kInsert || type == PlanType::kUpdate || type == PlanType::kDelete;
}

constexpr bool IsJoin(PlanType type) {
  return type == PlanType::kNestedLoopJoin || type == PlanType::kNestedIndexJoin ||
         type == PlanType::kBlockNestedLoopJoin || type == PlanType::kHashJoin;
}

/// The operator's name, such as "SeqScan".
std::string_view ToString(PlanType type);

/// What an operator is to do. A plan never changes, and holds no state of a run: that is in the
/// executors. Every constructor checks its children and expressions, and throws an Error that says
/// what is wrong, so an executor can rely on its plan making sense.
class AbstractPlanNode {
 public:
  /// Execution recurses, so depth is limited to keep it within the stack.
  static constexpr size_t kMaxDepth = 500;

  virtual ~AbstractPlanNode() = default;

  PlanType GetType() const { return type_; }
  const Schema& GetOutputSchema() const { return output_schema_; }
  const std::vector<PlanRef>& GetChildren() const { return children_; }
  const AbstractPlanNode& GetChild(size_t position = 0) const { return *children_.at(position); }

  /// The table whose RIDs come with the output rows, if they have any.
  virtual std::optional<table_oid_t> GetRidSource() const { return std::nullopt; }

  /// This node alone, on one line.
  std::string Describe() const;

  /// This node and those below it, one to a line.
  std::string ToString() const;

 protected:
  AbstractPlanNode(PlanType type, std::vector<PlanRef> children, Schema output_schema = {});

  /// For an operator that passes its child's rows on.
  void SetOutputSchema(Schema schema) { output_schema_ = std::move(schema); }

 private:
  friend struct NodeParts;

  /// Fills in the parts that this kind of node has. `original` and `children` are there already.
  virtual void TakeApart(PlanParts* parts) const = 0;
  /// A node like this one, made of `parts`.
  virtual PlanRef Rebuild(const PlanParts& parts, const Catalog& catalog) const = 0;

  /// What follows the operator's name on its line.
  virtual std::string DescribeArguments() const = 0;
  void AppendTree(const std::string& indent, std::string* text) const;

  PlanType type_;
  std::vector<PlanRef> children_;
  Schema output_schema_;
  size_t depth_ = 1;
};

}  // namespace tuff
