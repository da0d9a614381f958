#include "execution/optimizer/explain.h"

#include "common/format.h"
#include "common/function_ref.h"
#include "common/text.h"
#include "execution/execution_engine.h"
#include "execution/optimizer/estimator.h"
#include "execution/tracing/profiler.h"

namespace tuff {
namespace {

/// `remark(place)` ends the line of each operator.
std::vector<std::string> DrawOutline(const std::vector<OutlinedOperator>& outline,
                                     FunctionRef<std::string(size_t)> remark) {
  std::vector<std::string> lines;
  std::vector<std::string> indents;  // What goes before the lines below each operator.
  for (const auto& [node, parent, is_last_child, heading] : outline) {
    std::string start = parent ? indents[*parent] + (is_last_child ? "└─ " : "├─ ") : "";
    std::string indent = parent ? indents[*parent] + (is_last_child ? "   " : "│  ") : "";
    if (!heading.empty()) {
      lines.push_back(start + heading);
      start = indent + "└─ ";
      indent += "   ";
    }
    lines.push_back(start + node->Describe() + remark(indents.size()));
    indents.push_back(std::move(indent));
  }
  return lines;
}

double InMilliseconds(Profiler::Clock::duration time) {
  return std::chrono::duration<double, std::milli>(time).count();
}

}  // namespace

std::vector<std::string> Explain(const PlanRef& plan) {
  return DrawOutline(OutlinePlan(plan), [](size_t /*place*/) { return std::string(); });
}

std::vector<std::string> ExplainAnalyze(const PlanRef& plan, const ExecutorContext& context,
                                        const Statistics& statistics, const Tuple& parameters) {
  const auto profiler = std::make_shared<Profiler>(plan);
  const RuleContext known{*context.GetCatalog(), statistics};
  Estimator estimator(known);
  std::vector<double> estimates;  // Made now, since the run may change the tables.
  for (const OutlinedOperator& each : profiler->GetOutline()) {
    estimates.push_back(estimator.Of(each.node).rows);
  }

  const Profiler::Clock::time_point start = Profiler::Clock::now();
  ResultSet(plan, context.ObservedBy(profiler, ContractChecks::kOff), parameters).Drain();
  const Profiler::Clock::duration whole = Profiler::Clock::now() - start;

  std::vector<std::string> lines = DrawOutline(profiler->GetOutline(), [&](size_t place) {
    const auto& [inits, nexts, rows, pages, time] = profiler->GetProfile(place);
    return fmt::format("  (estimated={:.0f} rows={} init={} next={} pages={} time={:.3f} ms)",
                       estimates[place], rows, inits, nexts, pages, InMilliseconds(time));
  });
  lines.push_back(fmt::format("Execution time: {:.3f} ms", InMilliseconds(whole)));
  return lines;
}

std::string ExecutionEngine::ExplainAnalyze(const PlanRef& plan, Transaction* txn) const {
  return JoinTexts(tuff::ExplainAnalyze(plan, ContextOf(plan, txn), {}, {}), "\n");
}

}  // namespace tuff
