#include "grading/extensions/advanced/cases.h"

#include "grading/extensions/advanced/misconceptions.h"
#include "grading/harness/diagnosis/errors.h"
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

}  // namespace

Case OperatorCase(std::vector<TableSpec> tables, PlanRecipe plan) {
  return Case(std::move(tables), std::move(plan)).ExaminedBy([](Trial* trial) {
    trial->diagnose = DiagnoseOperator;
    TryQuery(trial);
  });
}

PlanBuilder FailingScan(Inputs& inputs) {
  return inputs.Plan().SeqScan("students", 100 / (Col("id") - 4) != 0);
}

Case RuleCase(const RuleUnderTest& rule, std::vector<TableSpec> tables, PlanRecipe plan) {
  return Case(std::move(tables), std::move(plan)).ExaminedBy([rule](Trial* trial) {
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
