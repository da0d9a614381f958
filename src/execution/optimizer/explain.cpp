#include "execution/optimizer/explain.h"

#include <fmt/core.h>

#include "common/text.h"
#include "execution/optimizer/plan_tools.h"

namespace tuff {
namespace {

std::string DescribeSubquery(const SubqueryExpression& subquery) {
  const std::string arguments =
      Join(subquery.GetArguments(), [](const ExpressionRef& e) { return e->ToString(); });
  return fmt::format("Subquery {}, {}", subquery.GetForm().number,
                     arguments.empty() ? "once" : "for each " + arguments);
}

/// `start` goes before the node's own line, and `indent` before those below it.
void ExplainNode(const PlanRef& node, const std::string& start, const std::string& indent,
                 std::vector<std::string>* lines) {
  lines->push_back(start + node->Describe());
  const std::vector<const SubqueryExpression*> subqueries = SubqueriesOf(node);
  const size_t child_count = node->GetChildren().size();
  const size_t count = child_count + subqueries.size();
  for (size_t i = 0; i < count; ++i) {
    const std::string branch = indent + (i + 1 == count ? "└─ " : "├─ ");
    const std::string below = indent + (i + 1 == count ? "   " : "│  ");
    if (i < child_count) {
      ExplainNode(node->GetChildren()[i], branch, below, lines);
    } else {
      lines->push_back(branch + DescribeSubquery(*subqueries[i - child_count]));
      ExplainNode(subqueries[i - child_count]->GetPlan(), below + "└─ ", below + "   ", lines);
    }
  }
}

}  // namespace

std::vector<std::string> Explain(const PlanRef& plan) {
  std::vector<std::string> lines;
  ExplainNode(plan, "", "", &lines);
  return lines;
}

}  // namespace tuff
