#pragma once

#include <algorithm>

#include "execution/plans/abstract_join_plan_node.h"
#include "stand_in/sqlite_executor.h"

namespace tuff::stand_in {

/// A join of any type, as SQLite does it. `keys` has the key of each side, which may be empty.
class SqliteJoin : public SqliteExecutor {
 protected:
  SqliteJoin(ExecutorContext* context, const AbstractJoinPlanNode* plan, ExecutorList children,
             std::vector<ExpressionList> keys = {{}, {}})
      : SqliteExecutor(context, plan, std::move(children)), join_(*plan), keys_(std::move(keys)) {}

 private:
  Tuple ValuesOf(size_t side, const Tuple& input) const {
    Tuple values;
    keys_[side].Evaluate(input, &values);
    return values;
  }

  std::optional<std::string> KeyOf(size_t side, const Tuple& input) const final {
    const Tuple values = ValuesOf(side, input);
    const bool is_unknown = std::any_of(values.begin(), values.end(), std::mem_fn(&Value::IsNull));
    return is_unknown ? std::nullopt : std::optional(std::to_string(Hash(values)));
  }

  std::string Query() const final {
    constexpr std::string_view kByType[] = {
        "SELECT a.n, b.n FROM a CROSS JOIN b ON {0}",
        "SELECT a.n, b.n FROM a LEFT JOIN b ON {0}",
        "SELECT a.n, b.n FROM b LEFT JOIN a ON {0}",
        ("SELECT a.n, b.n FROM a LEFT JOIN b ON {0} UNION ALL "
         "SELECT NULL, n FROM b WHERE NOT EXISTS (SELECT * FROM a WHERE {0})"),
        "SELECT n, NULL FROM a WHERE EXISTS (SELECT * FROM b WHERE {0})",
        "SELECT n, NULL FROM a WHERE NOT EXISTS (SELECT * FROM b WHERE {0})",
    };
    return fmt::format(fmt::runtime(kByType[static_cast<int>(join_.GetJoinType())]),
                       "a.key = b.key AND accepts(a.n, b.n)");
  }

  bool Accepts(const Tuple& a, const Tuple& b) const final {
    return ValuesOf(0, a) == ValuesOf(1, b) &&
           (!join_.GetPredicate() || join_.GetPredicate()->EvaluateJoin(a, b).IsTrue());
  }

  Tuple Result() const final {
    Tuple joined;
    join_.GetOutput().EvaluateJoin(Chosen(0) ? *Chosen(0) : join_.GetNullOuterRow(),
                                   Chosen(1) ? *Chosen(1) : join_.GetNullInnerRow(), &joined);
    return joined;
  }

  const AbstractJoinPlanNode& join_;
  std::vector<ExpressionList> keys_;
};

}  // namespace tuff::stand_in
