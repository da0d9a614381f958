#include "grading/extensions/advanced/cases.h"

#include "execution/plans/filter_plan_node.h"
#include "execution/plans/projection_plan_node.h"
#include "execution/plans/seq_scan_plan_node.h"
#include "execution/plans/set_operation_plan_node.h"
#include "execution/rewriting/node_parts.h"
#include "grading/extensions/advanced/misconceptions.h"
#include "grading/harness/diagnosis/exceptions.h"
#include "grading/harness/report/describe.h"
#include "grading/harness/trial.h"

namespace tuff::grading {
namespace {

Diagnosis DiagnoseOperator(Oracle* oracle, const AbstractPlanNode& query, const Rows& expected,
                           const Rows& actual) {
  const char* hint_id = nullptr;
  if (const auto* join = dynamic_cast<const AbstractJoinPlanNode*>(&query)) {
    hint_id = BlameJoinType(oracle, *join, expected, actual);
  } else if (query.GetType() == PlanType::kSort || query.GetType() == PlanType::kTopN) {
    hint_id = BlameOrdering(oracle, query, expected, actual);
  } else if (query.GetType() == PlanType::kProjection) {
    hint_id = BlameProjection(oracle, query, expected, actual);
  }
  return hint_id != nullptr ? Diagnosis{hint_id} : DiagnoseQuery(oracle, query, expected, actual);
}

PlanRef ApplyRule(const RuleUnderTest& rule, Trial* trial) {
  const Statistics none;
  try {
    return rule.apply(trial->plan, {*trial->database.GetStorage().GetCatalog(), none});
  } catch (const Error&) {
    // A plan node refuses an expression that does not fit its input.
    Finding finding = ExplainCurrentException();
    if (finding.summary.find("a row that this operator lacks") != std::string::npos) {
      finding.diagnosis = {"condition_on_wrong_side"};
    } else if (finding.summary.find(" is expected ") != std::string::npos) {
      finding.diagnosis = {"condition_not_translated"};
    } else if (finding.summary.find("Filter needs a predicate") != std::string::npos) {
      finding.diagnosis = {"filter_without_condition"};
    }
    throw Finding(finding);
  }
}

/// The same tables, of which the catalog knows those that were stored, but not their rows.
std::vector<TableSpec> OnlyDeclared(std::vector<TableSpec> tables) {
  for (TableSpec& table : tables) {
    if (table.stored) {
      table = table.Declared(table.indexes);
    }
  }
  return tables;
}

/// `plan` with Values, a Filter and a Projection in place of each SeqScan.
PlanRef WithoutSeqScans(const PlanRef& plan, Inputs* inputs) {
  const Catalog& catalog = inputs->GetCatalog();
  return RewriteBottomUp(plan, catalog, [&](const PlanRef& node) -> PlanRef {
    const auto* scan = dynamic_cast<const SeqScanPlanNode*>(node.get());
    if (scan == nullptr) {
      return node;
    }
    PlanRef rows = inputs->Rows(catalog.GetTable(scan->GetTableOid())->name).Build();
    if (const ExpressionRef predicate = NodeParts(node).predicate) {
      rows = std::make_shared<FilterPlanNode>(rows, predicate);
    }
    return std::make_shared<ProjectionPlanNode>(rows, scan->GetOutput());
  });
}

}  // namespace

Case OperatorCase(std::vector<TableSpec> tables, PlanRecipe plan) {
  const PlanRecipe supplied = [plan = std::move(plan)](Inputs& in) {
    return in.Plan().From(WithoutSeqScans(plan(in).Build(), &in));
  };
  return Case(OnlyDeclared(std::move(tables)), supplied).ExaminedBy([](Trial* trial) {
    trial->diagnose = DiagnoseOperator;
    TryQuery(trial);
  });
}

PlanBuilder FailingScan(Inputs& inputs) {
  return inputs.Rows("students").Filter(100 / (Col("id") - 4) != 0);
}

PlanBuilder UnionOfThree(const PlanBuilder& each) {
  return PlanBuilder(nullptr).From(
      std::make_shared<UnionAllPlanNode>(std::vector<PlanRef>(3, each.Build())));
}

Case RuleCase(const RuleUnderTest& rule, std::vector<TableSpec> tables, PlanRecipe plan) {
  return Case(OnlyDeclared(std::move(tables)), std::move(plan)).ExaminedBy([rule](Trial* trial) {
    const PlanRef rewritten = ApplyRule(rule, trial);
    if (rewritten == nullptr) {
      throw Finding({"rule_returns_null"}, "the rule returned a null pointer");
    }
    try {
      rule.examine(trial, rewritten);
    } catch (Finding& finding) {
      finding.evidence = DescribePlan("Plan after your rule:", *rewritten) +
                         (finding.evidence.empty() ? "" : "\n") + finding.evidence;
      throw;
    }
  });
}

}  // namespace tuff::grading
