#include "grading/harness/oracle/plan_to_sql.h"

#include <algorithm>
#include <map>

#include "common/text.h"
#include "execution/plans/all_plan_nodes.h"
#include "grading/harness/oracle/compound_selects.h"

namespace tuff::grading {
namespace {

/// The conditions, given the key's columns; empty if there are none.
std::string RangeToSql(const KeyRange& range, const SqlColumns& columns) {
  const auto& [prefix, lower, upper] = range;
  std::string text;
  const auto add = [&](size_t column, std::string_view op, const Value& value) {
    text += fmt::format("{}{} {} {}", text.empty() ? "" : " AND ", columns.at(column), op,
                        value.ToSql());
  };
  for (size_t i = 0; i < prefix.Size(); ++i) {
    add(i, "=", prefix[i]);
  }
  if (lower) {
    add(prefix.Size(), lower->inclusive ? ">=" : ">", lower->value);
  }
  if (upper) {
    add(prefix.Size(), upper->inclusive ? "<=" : "<", upper->value);
  }
  return text;
}

bool HasJoin(const AbstractPlanNode& plan) {
  return IsJoin(plan.GetType()) ||
         std::any_of(plan.GetChildren().begin(), plan.GetChildren().end(),
                     [](const PlanRef& child) { return HasJoin(*child); });
}

template <typename Terms>
void AppendAll(const Terms& more, Terms* terms) {
  terms->insert(terms->end(), more.begin(), more.end());
}

std::string ToSqlIfAny(const AbstractExpression* predicate, const SqlColumns& first,
                       const SqlColumns& second = {}) {
  return predicate == nullptr ? "" : ToSql(*predicate, first, second);
}

class Translator {
 public:
  Translator(const TestDatabase& database, bool qualify) : database_(database), qualify_(qualify) {}

  Select Query(const AbstractPlanNode& plan) {
    CandidateQuery query = Candidates(plan);
    Select& select = query.select;
    if (!query.in_range.empty()) {
      select.where.push_back(query.in_range);
    }
    if (!query.predicate.empty() && select.aggregates) {
      select.having = query.predicate;
    } else if (!query.predicate.empty()) {
      select.where.push_back(query.predicate);
    }
    if (const auto* limit = dynamic_cast<const LimitPlanNode*>(&plan)) {
      select.SetLimit(limit->GetLimit(), limit->GetOffset());
    }
    return select;
  }

  CandidateQuery Candidates(const AbstractPlanNode& plan) {
    switch (plan.GetType()) {
      case PlanType::kValues:
        return Of(static_cast<const ValuesPlanNode&>(plan));
      case PlanType::kSeqScan:
        return Of(static_cast<const SeqScanPlanNode&>(plan));
      case PlanType::kIndexScan:
        return Of(static_cast<const IndexScanPlanNode&>(plan));
      case PlanType::kFilter:
        return Of(static_cast<const FilterPlanNode&>(plan));
      case PlanType::kProjection:
        return Of(static_cast<const ProjectionPlanNode&>(plan));
      case PlanType::kNestedLoopJoin:
        return Of(static_cast<const NestedLoopJoinPlanNode&>(plan));
      case PlanType::kNestedIndexJoin:
        return Of(static_cast<const NestedIndexJoinPlanNode&>(plan));
      case PlanType::kAggregation:
        return Of(static_cast<const AggregationPlanNode&>(plan));
      case PlanType::kBlockNestedLoopJoin:
      case PlanType::kHashJoin:
        return Of(static_cast<const AbstractJoinPlanNode&>(plan));
      case PlanType::kSort:
        return Plain(
            Ordered(OpenQuery(plan.GetChild()), static_cast<const SortPlanNode&>(plan).GetOrder()));
      case PlanType::kTopN:
        return Of(static_cast<const TopNPlanNode&>(plan));
      case PlanType::kDistinct:
      case PlanType::kUnionAll:
      case PlanType::kSetOperation:
        return OfSets(plan);
      case PlanType::kLimit:
        return Plain(OpenQuery(plan.GetChild()));
      case PlanType::kInsert:
      case PlanType::kUpdate:
      case PlanType::kDelete:
        break;
    }
    throw Error(ErrorCode::kInternal, "the test itself is at fault: {} is not a query",
                ToString(plan.GetType()));
  }

  Select Table(table_oid_t oid) {
    const TableSpec& table = database_.TableOf(oid);
    const std::string alias = NewAlias(table.name);
    const std::string prefix = qualify_ ? alias + "." : "";
    Select select;
    select.from = alias == SqlName(table.name) ? alias : SqlName(table.name) + " AS " + alias;
    for (const Column& column : table.schema) {
      select.columns.push_back(prefix + SqlName(column.name));
    }
    select.rowid = prefix + "rowid";
    select.order_by.emplace_back(select.rowid);
    return select;
  }

 private:
  static CandidateQuery Plain(Select select, std::string predicate = "") {
    CandidateQuery query;
    query.select = std::move(select);
    query.predicate = std::move(predicate);
    return query;
  }

  std::string NewAlias(const std::string& name) {
    const int use = ++uses_of_name_[name];
    return SqlName(use == 1 ? name : fmt::format("{}_{}", name, use));
  }

  Select OpenQuery(const AbstractPlanNode& plan) {
    const Select select = Query(plan);
    return select.IsOpen() ? select : select.Nested(NewAlias("sub"));
  }

  SqlColumns KeyColumns(const Select& table, table_oid_t table_oid, index_oid_t index_oid) const {
    SqlColumns key;
    for (const std::string& name : database_.IndexOf(index_oid).columns) {
      key.push_back(table.columns[database_.TableOf(table_oid).schema.PositionOf(name)]);
    }
    return key;
  }

  CandidateQuery Of(const ValuesPlanNode& plan) {
    const table_oid_t oid = plan.GetRidSource().value();
    Select select = Table(oid);
    const SqlColumns all = std::exchange(select.columns, {});
    for (const Column& column : plan.GetOutputSchema()) {
      select.columns.push_back(all[database_.TableOf(oid).schema.PositionOf(column.name)]);
    }
    return Plain(select);
  }

  template <typename Scan>
  static CandidateQuery Scanned(const Scan& plan, Select table) {
    const SqlColumns stored = std::exchange(table.columns, ToSql(plan.GetOutput(), table.columns));
    return Plain(std::move(table), ToSqlIfAny(plan.GetPredicate(), stored));
  }

  CandidateQuery Of(const SeqScanPlanNode& plan) {
    return Scanned(plan, Table(plan.GetTableOid()));
  }

  CandidateQuery Of(const IndexScanPlanNode& plan) {
    Select table = Table(plan.GetTableOid());
    const SqlColumns key = KeyColumns(table, plan.GetTableOid(), plan.GetIndexOid());
    table.order_by.insert(table.order_by.begin(), key.begin(), key.end());
    CandidateQuery query = Scanned(plan, table);

    const KeyRange range = plan.GetRange();
    query.in_range = RangeToSql(range, key);
    query.has_prefix = RangeToSql(KeyRange::Equal(range.prefix), key);
    for (const std::optional<KeyBound>& bound : {range.lower, range.upper}) {
      if (bound) {
        query.on_bound += fmt::format("{}{} = {}", query.on_bound.empty() ? "" : " OR ",
                                      key[range.prefix.Size()], bound->value.ToSql());
      }
    }
    return query;
  }

  CandidateQuery Of(const FilterPlanNode& plan) {
    const Select input = OpenQuery(plan.GetChild());
    return Plain(input, ToSql(*plan.GetPredicate(), input.columns));
  }

  CandidateQuery Of(const ProjectionPlanNode& plan) {
    Select select = Query(plan.GetChild());
    if (select.aggregates) {
      select = select.Nested(NewAlias("sub"));
    }
    select.columns = ToSql(plan.GetOutput(), select.columns);
    return Plain(select);
  }

  template <typename JoinPlan>
  static CandidateQuery Joined(const JoinPlan& plan, const Select& outer, const Select& inner) {
    CandidateQuery query =
        Plain(outer, ToSqlIfAny(plan.GetPredicate(), outer.columns, inner.columns));
    query.outer_rowid = outer.rowid;
    query.inner_rowid = inner.rowid;
    query.select.columns = ToSql(plan.GetOutput(), outer.columns, inner.columns);
    query.select.from += ", " + inner.from;
    query.select.rowid.clear();
    AppendAll(inner.where, &query.select.where);
    AppendAll(inner.order_by, &query.select.order_by);
    if (outer.order_by.empty() || inner.order_by.empty()) {
      query.select.order_by.clear();
    }
    return query;
  }

  CandidateQuery Of(const NestedLoopJoinPlanNode& plan) {
    const Select outer = OpenQuery(plan.GetChild(0));
    return Joined(plan, outer, OpenQuery(plan.GetChild(1)));
  }

  CandidateQuery Of(const NestedIndexJoinPlanNode& plan) {
    const Select outer = OpenQuery(plan.GetChild());
    Select inner = Table(plan.GetInnerTableOid());
    const SqlColumns key = KeyColumns(inner, plan.GetInnerTableOid(), plan.GetIndexOid());
    const SqlColumns probe = ToSql(plan.GetKey(), outer.columns);
    SqlColumns later_equalities;
    for (size_t i = 0; i < probe.size(); ++i) {
      const bool is_later = i > 0 && plan.GetJoinType() == JoinType::kInner;
      (is_later ? later_equalities : inner.where).push_back(key[i] + " = " + probe[i]);
    }
    inner.order_by.clear();  // The assignment leaves the order of one row's matches open.
    CandidateQuery query = JoinedByType(plan, outer, inner, {});
    query.in_range = JoinTexts(later_equalities, " AND ");
    return query;
  }

  CandidateQuery Of(const AbstractJoinPlanNode& plan) {
    // A side that is padded must have computed its columns before that.
    const auto side = [&](size_t position, bool is_padded) {
      const AbstractPlanNode& child = plan.GetChild(position);
      Select select = is_padded && child.GetType() != PlanType::kValues
                          ? Query(child).Nested(NewAlias("sub"))
                          : OpenQuery(child);
      select.order_by.clear();  // The assignment leaves the order of these joins open.
      return select;
    };
    const JoinType type = plan.GetJoinType();
    const Select outer = side(0, KeepsUnmatchedInner(type));
    const Select inner = side(1, KeepsUnmatchedOuter(type) && EmitsPairs(type));
    SqlColumns equalities;
    if (const auto* hash = dynamic_cast<const HashJoinPlanNode*>(&plan)) {
      for (size_t i = 0; i < hash->GetOuterKey().Size(); ++i) {
        equalities.push_back(ToSql(hash->GetOuterKey()[i], outer.columns) + " = " +
                             ToSql(hash->GetInnerKey()[i], inner.columns));
      }
    }
    return JoinedByType(plan, outer, inner, equalities);
  }

  template <typename JoinPlan>
  CandidateQuery JoinedByType(const JoinPlan& plan, const Select& outer, const Select& inner,
                              SqlColumns on) {
    if (plan.GetJoinType() == JoinType::kInner) {
      CandidateQuery query = Joined(plan, outer, inner);
      AppendAll(on, &query.select.where);
      return query;
    }
    if (plan.GetPredicate() != nullptr) {
      on.push_back(ToSql(*plan.GetPredicate(), outer.columns, inner.columns));
    }
    return Plain(
        NonInnerJoin(plan.GetJoinType(), outer, inner, on, plan.GetOutput(), NewAlias("joined")));
  }

  CandidateQuery Of(const TopNPlanNode& plan) {
    Select select = Ordered(OpenQuery(plan.GetChild()), plan.GetOrder());
    select.SetLimit(plan.GetCount(), 0);
    return Plain(select);
  }

  CandidateQuery OfSets(const AbstractPlanNode& plan) {
    std::vector<Select> inputs;
    for (const PlanRef& child : plan.GetChildren()) {
      inputs.push_back(OpenQuery(*child));
    }
    return Plain(Combined(plan, inputs, NewAlias("sub")));
  }

  CandidateQuery Of(const AggregationPlanNode& plan) {
    Select select = OpenQuery(plan.GetChild());
    select.group_by = ToSql(plan.GetGroupBy(), select.columns);
    SqlColumns results;
    for (const AggregateCall& call : plan.GetAggregates()) {
      const std::string text = call.ToString();
      results.push_back(fmt::format("{}({}{})", text.substr(0, text.find('(')),
                                    call.distinct ? "DISTINCT " : "",
                                    call.argument ? ToSql(*call.argument, select.columns) : "*"));
    }
    select.aggregates = true;
    select.order_by.clear();
    select.rowid.clear();

    const SqlColumns key = select.group_by;
    if (key.empty() &&
        (plan.GetHaving() != nullptr || results.empty() || plan.GetOutput().IsEmpty())) {
      // SQLite before 3.39 has no HAVING without GROUP BY, and only an aggregate makes one group.
      select.columns = results.empty() ? SqlColumns{"COUNT(*)"} : results;
      select = select.Nested(NewAlias("sub"));
      results = select.columns;
    }
    select.columns = ToSql(plan.GetOutput(), key, results);
    return Plain(select, ToSqlIfAny(plan.GetHaving(), key, results));
  }

  const TestDatabase& database_;
  bool qualify_;
  std::map<std::string, int> uses_of_name_;
};

}  // namespace

Select QueryToSql(const AbstractPlanNode& plan, const TestDatabase& database) {
  return Translator(database, HasJoin(plan)).Query(plan);
}

CandidateQuery CandidatesToSql(const AbstractPlanNode& plan, const TestDatabase& database) {
  return Translator(database, HasJoin(plan)).Candidates(plan);
}

Select TableToSql(table_oid_t table, const TestDatabase& database) {
  return Translator(database, false).Table(table);
}

}  // namespace tuff::grading
