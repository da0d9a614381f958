#include "grading/extensions/advanced/random_cases.h"

#include "grading/extensions/advanced/plan_draft.h"
#include "grading/harness/random/random_tables.h"

namespace tuff::grading {
namespace {

using DraftTables = std::vector<TableSpec>;
using Drafter = std::function<PlanDraft(Choices* choices, std::vector<PlanDraft> leaves)>;
using UnaryStep = PlanDraft& (PlanDraft::*)();
using JoinStep = PlanDraft& (PlanDraft::*)(const PlanDraft&);

DraftTables ChooseTables(Choices& choices, size_t count, size_t max_rows, bool mostly_scanned) {
  DraftTables tables;
  while (tables.size() < count) {
    const TableSpec table = RandomTable(choices, std::string(1, "tuv"[tables.size()]), max_rows);
    tables.push_back(choices.OneIn(4) != mostly_scanned ? table.Declared() : table);
  }
  return tables;
}

/// The plan is made from the choices that the tables have left, anew each time it is built.
PlanRecipe RecipeOf(const Choices& rest, const DraftTables& tables, const Drafter& draft) {
  return [rest, tables, draft](Inputs& inputs) {
    Choices choices = rest;
    std::vector<PlanDraft> leaves;
    for (const TableSpec& table : tables) {
      leaves.emplace_back(&choices, &inputs, table);
    }
    return draft(&choices, std::move(leaves)).GetPlan();
  };
}

Case RandomUnaryCase(Choices& choices, UnaryStep step) {
  const DraftTables tables = ChooseTables(choices, 1, 100, false);
  return OperatorCase(tables,
                      RecipeOf(choices, tables, [step](Choices* c, std::vector<PlanDraft> leaves) {
                        if (c->OneIn(4)) {
                          (leaves[0].*step)();
                        }
                        return (leaves[0].*step)();
                      }));
}

Case RandomJoinCase(Choices& choices, JoinStep join) {
  const size_t count = choices.OneIn(4) ? 3 : 2;
  const DraftTables tables = ChooseTables(choices, count, count == 2 ? 20 : 6, false);
  return OperatorCase(tables,
                      RecipeOf(choices, tables, [join](Choices* c, std::vector<PlanDraft> leaves) {
                        if (leaves.size() == 3) {
                          (leaves[c->Below(2)].*join)(leaves[2]);
                        }
                        return (leaves[0].*join)(leaves[1]);
                      }));
}

/// Adds up to `most` operators, and then usually the bait.
void Grow(Choices* choices, Bait bait, size_t most, PlanDraft* plan) {
  const std::vector<UnaryStep> steps = {&PlanDraft::Project,   &PlanDraft::Filter,
                                        &PlanDraft::Sort,      &PlanDraft::Limit,
                                        &PlanDraft::TopN,      &PlanDraft::Distinct,
                                        &PlanDraft::Aggregate, &PlanDraft::CombineWithItself};
  for (size_t count = choices->Below(most + 1); count > 0; --count) {
    (plan->*choices->From(steps))();
  }
  if (choices->OneIn(4)) {
    return;
  }
  if (bait == Bait::kFilters) {
    plan->Filter();
    return;
  }
  plan->Sort();
  if (choices->OneIn(4)) {
    plan->Filter();
  }
  plan->Limit();
}

std::pair<DraftTables, PlanRecipe> ChooseMixedPlan(Choices& choices, Bait bait, Shape shape) {
  const size_t count = shape == Shape::kChain ? 1 : 2 + choices.Below(3) / 2;
  const DraftTables tables = ChooseTables(choices, count, 24 / count, true);
  return {tables, RecipeOf(choices, tables, [bait](Choices* c, std::vector<PlanDraft> leaves) {
            const std::vector<JoinStep> joins = {&PlanDraft::NestedLoopJoin, &PlanDraft::HashJoin,
                                                 &PlanDraft::HashJoin,
                                                 &PlanDraft::BlockNestedLoopJoin};
            for (size_t i = 1; i < leaves.size(); ++i) {
              if (c->OneIn(3)) {
                Grow(c, bait, 1, &leaves[c->Below(2) * i]);
              }
              (leaves[0].*c->From(joins))(leaves[i]);
            }
            Grow(c, bait, leaves.size() == 1 ? 3 : 1, leaves.data());
            if (c->OneIn(4)) {
              Grow(c, bait, 1, leaves.data());
            }
            return leaves[0];
          })};
}

}  // namespace

Case RandomFilter(Choices& choices) { return RandomUnaryCase(choices, &PlanDraft::Filter); }
Case RandomProjection(Choices& choices) { return RandomUnaryCase(choices, &PlanDraft::Project); }
Case RandomSort(Choices& choices) { return RandomUnaryCase(choices, &PlanDraft::Sort); }
Case RandomTopN(Choices& choices) { return RandomUnaryCase(choices, &PlanDraft::TopN); }
Case RandomBlockJoin(Choices& choices) {
  return RandomJoinCase(choices, &PlanDraft::BlockNestedLoopJoin);
}
Case RandomHashJoin(Choices& choices) { return RandomJoinCase(choices, &PlanDraft::HashJoin); }

Case RandomRewrite(Choices& choices, const RuleUnderTest& rule, Bait bait, Shape shape) {
  auto [tables, recipe] = ChooseMixedPlan(choices, bait, shape);
  return RuleCase(rule, std::move(tables), std::move(recipe));
}

Case RandomMixedPlan(Choices& choices) {
  const Bait bait = choices.OneIn(2) ? Bait::kLimitedSorts : Bait::kFilters;
  const Shape shape = choices.OneIn(2) ? Shape::kTree : Shape::kChain;
  auto [tables, recipe] = ChooseMixedPlan(choices, bait, shape);
  for (TableSpec& table : tables) {
    table = table.declared ? table.Stored() : table;
  }
  return {std::move(tables), std::move(recipe)};
}

}  // namespace tuff::grading
