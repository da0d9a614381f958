#include "grading/harness/random/random_cases.h"

#include "grading/harness/random/random_plan.h"
#include "grading/harness/random/random_tables.h"

namespace tuff::grading {
namespace {

/// Enough to fill several pages.
constexpr size_t kLargeTable = 300;
/// Joins multiply their inputs.
constexpr size_t kJoinedTable = 20;

using Tables = std::vector<TableSpec>;
using Recipe = PlanBuilder (*)(Choices* choices, Inputs* inputs, const Tables& tables);

/// The plan is made from the choices that the tables have left, anew each time it is built.
Case MakeRandomCase(const Choices& rest, const Tables& tables, Recipe recipe) {
  return {tables, [rest, tables, recipe](Inputs& inputs) {
            Choices choices = rest;
            return recipe(&choices, &inputs, tables);
          }};
}

TableSpec RandomIndexedTable(Choices& choices, const std::string& name, size_t max_rows) {
  const TableSpec table = RandomTable(choices, name, max_rows);
  return table.Stored(RandomIndexes(choices, table));
}

/// For the writing executors, which must also cope with a table that has no index.
TableSpec RandomTarget(Choices& choices) {
  const TableSpec table = RandomTable(choices, "t", kLargeTable / 3);
  return choices.Below(5) == 0 ? table.Stored() : table.Stored(RandomIndexes(choices, table));
}

/// The child of an Update or Delete: some rows of `table`, with all columns or just one or two.
PlanBuilder RandomVictims(Choices* choices, Inputs* inputs, const TableSpec& table) {
  Terms terms = TermsOf(table.name, table.schema);
  std::vector<std::string> columns;
  if (choices->OneIn(2)) {
    const size_t last = table.schema.Size() - 1;
    const size_t other = choices->Below(last);
    terms = {terms[last], terms[other]};
    columns = {table.schema[last].name, table.schema[other].name};
  }
  const PlanBuilder rows = inputs->Rows(table.name, columns);
  const Expr predicate = MaybePredicate(*choices, terms);
  return predicate.IsNone() ? rows : rows.Filter(predicate);
}

Expr RandomNewValue(Choices& choices, const Column& column) {
  if (column.name == "id") {
    // One constant for several rows breaks a unique index whatever the order of the updates.
    return choices.OneIn(4) ? Expr(1) : Col("id") + 1000;
  }
  if (column.name == "k" && choices.OneIn(2)) {
    return choices.OneIn(2) ? Col("k") / 2 : Col("id");
  }
  return RandomConstant(choices, column.type.id);
}

RandomPlan RandomAccess(Choices* choices, Inputs* inputs, const TableSpec& table) {
  return choices->OneIn(2) ? RandomPlan::IndexScan(choices, inputs, table)
                           : RandomPlan::SeqScan(choices, inputs, table);
}

}  // namespace

Case RandomSeqScan(Choices& choices) {
  const Tables tables = {RandomTable(choices, "t", kLargeTable).Stored()};
  return MakeRandomCase(choices, tables, [](Choices* c, Inputs* inputs, const Tables& t) {
    return RandomPlan::SeqScan(c, inputs, t[0]).MaybeSuppliedOperators().GetPlan();
  });
}

Case RandomIndexScan(Choices& choices) {
  const Tables tables = {RandomIndexedTable(choices, "t", kLargeTable / 2)};
  return MakeRandomCase(choices, tables, [](Choices* c, Inputs* inputs, const Tables& t) {
    return RandomPlan::IndexScan(c, inputs, t[0]).MaybeSuppliedOperators().GetPlan();
  });
}

Case RandomInsert(Choices& choices) {
  const TableSpec target = RandomTarget(choices);
  const int first_id = choices.OneIn(6) ? 2 : 1000;  // The former may clash.
  const TableSpec source{
      "source", target.schema, RandomRows(choices, target.schema, kLargeTable / 3, first_id), {}};
  return MakeRandomCase(choices, {target, source}, [](Choices* c, Inputs* inputs, const Tables& t) {
    if (c->Below(2) == 0) {
      return inputs->Plan().InsertValues(t[0].name, inputs->Literals(t[1].name));
    }
    const TableSpec& from = t[c->OneIn(4) ? 0 : 1];
    return RandomPlan::Rows(c, inputs, from).MaybeFilter().GetPlan().InsertInto(t[0].name);
  });
}

Case RandomUpdate(Choices& choices) {
  const Tables tables = {RandomTarget(choices)};
  return MakeRandomCase(choices, tables, [](Choices* c, Inputs* inputs, const Tables& t) {
    const Schema& schema = t[0].schema;
    std::vector<std::pair<std::string, Expr>> assignments;
    const size_t first = 1 + c->Below(schema.Size());
    for (size_t i = 0, count = 1 + c->Below(2); i < count; ++i) {
      const Column& column = schema[(first + i) % schema.Size()];
      assignments.emplace_back(column.name, RandomNewValue(*c, column));
    }
    return RandomVictims(c, inputs, t[0]).Update(assignments);
  });
}

Case RandomDelete(Choices& choices) {
  const Tables tables = {RandomTarget(choices)};
  return MakeRandomCase(choices, tables, [](Choices* c, Inputs* inputs, const Tables& t) {
    return RandomVictims(c, inputs, t[0]).Delete();
  });
}

Case RandomNestedLoopJoin(Choices& choices) {
  Tables tables;
  for (size_t count = choices.OneIn(4) ? 3 : 2; tables.size() < count;) {
    const std::string name(1, "tuv"[tables.size()]);
    tables.push_back(RandomTable(choices, name, count == 2 ? kJoinedTable : kJoinedTable / 3));
  }
  return MakeRandomCase(choices, tables, [](Choices* c, Inputs* inputs, const Tables& t) {
    RandomPlan outer = RandomPlan::Rows(c, inputs, t[0]).MaybeSuppliedOperators();
    RandomPlan inner = RandomPlan::Rows(c, inputs, t[1]).MaybeSuppliedOperators();
    if (t.size() == 3) {
      (c->OneIn(2) ? inner : outer).NestedLoopJoin(RandomPlan::Rows(c, inputs, t[2]));
    }
    return outer.NestedLoopJoin(inner).MaybeSuppliedOperators().GetPlan();
  });
}

Case RandomNestedIndexJoin(Choices& choices) {
  Tables tables = {RandomTable(choices, "t", kJoinedTable)};
  tables.push_back(RandomIndexedTable(choices, "u", 4 * kJoinedTable));
  if (choices.OneIn(4)) {
    tables.push_back(RandomIndexedTable(choices, "v", kJoinedTable / 2));
  }
  return MakeRandomCase(choices, tables, [](Choices* c, Inputs* inputs, const Tables& t) {
    RandomPlan plan = RandomPlan::Rows(c, inputs, t[0]).MaybeSuppliedOperators();
    for (size_t i = 1; i < t.size(); ++i) {
      plan.NestedIndexJoin(t[i]);
    }
    return plan.MaybeSuppliedOperators().GetPlan();
  });
}

Case RandomAggregation(Choices& choices) {
  const Tables tables = {RandomTable(choices, "t", kLargeTable)};
  return MakeRandomCase(choices, tables, [](Choices* c, Inputs* inputs, const Tables& t) {
    RandomPlan plan = RandomPlan::Rows(c, inputs, t[0]).MaybeSuppliedOperators();
    if (c->OneIn(5)) {
      plan.Aggregate(false).MaybeSuppliedOperators();
    }
    return plan.Aggregate(true).GetPlan();
  });
}

Case RandomLimit(Choices& choices) {
  const Tables tables = {RandomTable(choices, "t", kLargeTable / 3)};
  return MakeRandomCase(choices, tables, [](Choices* c, Inputs* inputs, const Tables& t) {
    RandomPlan plan = RandomPlan::Rows(c, inputs, t[0]).MaybeSuppliedOperators();
    if (c->OneIn(4)) {
      plan.Limit().MaybeFilter();
    }
    return plan.Limit().MaybeSuppliedOperators().GetPlan();
  });
}

Case RandomQuery(Choices& choices) {
  Tables tables;
  for (const char* name : {"t", "u", "v"}) {
    tables.push_back(RandomIndexedTable(choices, name, kJoinedTable));
  }
  return MakeRandomCase(choices, tables, [](Choices* c, Inputs* inputs, const Tables& t) {
    // A Limit goes only where the order of the rows is defined.
    RandomPlan plan = RandomAccess(c, inputs, t[0]);
    if (c->OneIn(2)) {
      RandomPlan inner = RandomAccess(c, inputs, t[1]);
      plan.NestedLoopJoin(c->OneIn(3) ? inner.Limit() : inner);
    }
    if (c->OneIn(3)) {
      plan.Limit();
    }
    if (c->OneIn(2)) {
      plan.NestedIndexJoin(t[2]);
    }
    plan.MaybeSuppliedOperators();
    return c->OneIn(2) ? plan.Aggregate(true).GetPlan() : plan.GetPlan();
  });
}

}  // namespace tuff::grading
