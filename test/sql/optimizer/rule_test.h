#pragma once

#include <gtest/gtest.h>

#include <string>

#include "execution/optimizer/rules.h"
#include "support/test_database.h"

namespace tuff {

/// Tests one rule on plans that are written in SQL, over these tables:
///
///   big (id, small_id, n)   2,000 rows; unique index big_id, and big_small on (small_id, n)
///   small (id, name)        10 rows; no index
///   mid (id, big_id)        100 rows; no index
class RuleTest : public testing::Test {
 protected:
  using RuleFunction = PlanRef (*)(const PlanRef&, const RuleContext&);

  RuleTest();

  /// The planner's plan for a query or DELETE, after these rules.
  PlanRef Plan(std::string_view sql, const std::vector<RuleFunction>& rules = {});

  /// Applies `rule`, checks that the rows are the same, and returns the new plan.
  PlanRef Apply(RuleFunction rule, const PlanRef& plan);

  /// The plan's lines, starting with a line break so that they line up in a raw string. Output
  /// lists are left out unless `with_columns`.
  static std::string Show(const PlanRef& plan, bool with_columns = false);

  TestDatabase db_;
  Statistics statistics_;
};

}  // namespace tuff
