#pragma once

#include "common.h"
#include "execution/join_hash_table.h"
#include "execution/plans/all_plan_nodes.h"
#include "execution/rewriting/expression_tools.h"
#include "execution/rewriting/node_parts.h"
#include "execution/row_sorter.h"

namespace tuff {

struct Surroundings : CommonSurroundings {
  void Run();

  SortOrder order;
  Tuple first;
  std::string ada_key, bo_key, text;
  RowSorter sorter_;
  JoinType type;
  JoinHashTable table_;
  JoinHashTable::Iterator it;
  const Catalog& catalog;
  PlanRef node, new_child, plan, students, scan;
  NodeParts parts;
  ExpressionRef predicate;
};

}  // namespace tuff
