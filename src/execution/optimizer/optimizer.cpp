#include "execution/optimizer/optimizer.h"

#include <array>
#include <map>

#include "common/error.h"
#include "common/logger.h"
#include "execution/optimizer/plan_tools.h"
#include "execution/plans/projection_plan_node.h"

namespace tuff {
namespace {

/// For a rule that is written for queries. Of a write, it gets only the query below.
template <PlanRef (*Apply)(const PlanRef&, const RuleContext&)>
PlanRef OnQueries(const PlanRef& plan, const RuleContext& context) {
  if (!ModifiesTable(plan->GetType())) {
    return Apply(plan, context);
  }
  return ChangeChildren(plan, context.catalog,
                        [&](const PlanRef& query) { return Apply(query, context); });
}

constexpr std::array kRules = {
    Rule{"fold_constants", FoldConstants},
    Rule{"decorrelate_subqueries", DecorrelateSubqueries},
    Rule{"imply_conditions", ImplyConditions},
    Rule{"push_down_predicates", OnQueries<PushDownPredicates>},
    Rule{"order_joins", OrderJoins},
    Rule{"choose_join_methods", ChooseJoinMethods},
    Rule{"select_indexes", SelectIndexes},
    Rule{"fuse_sort_and_limit", OnQueries<FuseSortAndLimit>},
    Rule{"prune_columns", PruneColumns},
};

class Optimizer {
 public:
  Optimizer(const RuleContext& context, std::span<const Rule> rules)
      : context_(context), rules_(rules) {}

  PlanRef Run(PlanRef plan) {
    for (const Rule& rule : rules_) {
      plan = TryRule(rule, plan);
    }
    return RewriteBottomUp(plan, context_.catalog, [&](const PlanRef& node) {
      return ChangeExpressions(node, context_.catalog,
                               [&](const ExpressionRef& e) { return InSubqueries(e); });
    });
  }

 private:
  /// A rule can make a plan deeper, or an expression larger, than is allowed, and in a handout it
  /// may not be written yet. The plan is right without it.
  PlanRef TryRule(const Rule& rule, const PlanRef& plan) const {
    try {
      return rule.apply(plan, context_);
    } catch (const Error& error) {
      if (error.GetCode() != ErrorCode::kLimitExceeded &&
          error.GetCode() != ErrorCode::kNotImplemented) {
        throw;
      }
      LOG_DEBUG("rule {} skipped: {}", rule.name, error.what());
      return plan;
    }
  }

  ExpressionRef InSubqueries(const ExpressionRef& expression) {
    return Replace(expression, [&](const ExpressionRef& part) -> ExpressionRef {
      if (part->GetKind() != ExpressionKind::kSubquery) {
        return nullptr;
      }
      ExpressionRef& optimized = done_[part];
      if (optimized == nullptr) {
        const auto& subquery = static_cast<const SubqueryExpression&>(*part);
        std::vector<ExpressionRef> operands = part->GetOperands();
        for (ExpressionRef& operand : operands) {
          operand = InSubqueries(operand);
        }
        PlanRef plan = subquery.GetPlan();
        if (subquery.GetForm().kind == SubqueryKind::kExists) {
          plan =
              std::make_shared<ProjectionPlanNode>(plan, ExpressionList());  // It needs no column.
        }
        optimized = std::make_shared<SubqueryExpression>(subquery.GetForm(), Run(plan),
                                                         std::move(operands));
      }
      return optimized;
    });
  }

  const RuleContext& context_;
  std::span<const Rule> rules_;
  /// A subquery that is used in several places stays one, and so is run once.
  std::map<ExpressionRef, ExpressionRef> done_;
};

}  // namespace

std::span<const Rule> AllRules() { return kRules; }

PlanRef Optimize(const PlanRef& plan, const RuleContext& context, std::span<const Rule> rules) {
  return Optimizer(context, rules).Run(plan);
}

}  // namespace tuff
