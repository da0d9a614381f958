// Before: (a × c) ⋈ b, as FROM a, c, b has it      After: (a ⋈ b) ⋈ c
//
// Up to ten inputs, every tree is considered. Beyond that, the pair with the smallest result is
// joined first, again and again. Either way, inputs are joined without an equality between them
// only where there is no other way.

#include <algorithm>

#include "execution/optimizer/join_graph.h"

namespace tuff {
namespace {

using JoinTree = JoinGraph::TreeRef;

constexpr size_t kMostInputsToEnumerate = 10;

/// Dynamic programming: the best tree for a set of inputs joins the best trees for two parts of it.
/// Null if equalities do not connect all the inputs.
JoinTree EnumerateTrees(const JoinGraph& graph) {
  std::vector<JoinTree> best(size_t{1} << graph.InputCount());
  for (size_t input = 0; input < graph.InputCount(); ++input) {
    best[size_t{1} << input] = graph.Leaf(input);
  }
  for (size_t set = 1; set < best.size(); ++set) {
    for (size_t part = (set - 1) & set; part > (set ^ part); part = (part - 1) & set) {
      const JoinTree& first = best[set ^ part];
      const JoinTree& second = best[part];
      if (first == nullptr || second == nullptr ||
          graph.LinkBetween(first->inputs, second->inputs) != JoinGraph::Link::kEquality) {
        continue;
      }
      if (JoinTree tree = graph.Join(first, second);
          best[set] == nullptr || tree->cost < best[set]->cost) {
        best[set] = std::move(tree);
      }
    }
  }
  return best.back();
}

JoinTree JoinGreedily(const JoinGraph& graph) {
  struct Option {
    JoinGraph::Link link;
    JoinTree tree;
  };
  std::vector<JoinTree> trees;
  std::vector<Option> options;
  const auto add = [&](const JoinTree& tree) {
    for (const JoinTree& other : trees) {
      options.push_back({graph.LinkBetween(other->inputs, tree->inputs), graph.Join(other, tree)});
    }
    trees.push_back(tree);
  };
  for (size_t input = 0; input < graph.InputCount(); ++input) {
    add(graph.Leaf(input));
  }

  while (!options.empty()) {
    const JoinTree chosen =
        std::min_element(options.begin(), options.end(), [](const Option& a, const Option& b) {
          return a.link != b.link ? a.link > b.link
                                  : std::pair(a.tree->rows, a.tree->cost) <
                                        std::pair(b.tree->rows, b.tree->cost);
        })->tree;
    const auto overlaps = [&](const JoinTree& tree) {
      return (tree->inputs & chosen->inputs).any();
    };
    std::erase_if(trees, overlaps);
    std::erase_if(options, [&](const Option& option) { return overlaps(option.tree); });
    add(chosen);
  }
  return trees.front();
}

PlanRef Reorder(const PlanRef& plan, Estimator* estimator) {
  const auto reorder_below = [&](const PlanRef& input) {
    return ChangeChildren(input, estimator->GetCatalog(),
                          [&](const PlanRef& child) { return Reorder(child, estimator); });
  };
  if (plan->GetType() != PlanType::kNestedLoopJoin) {
    return reorder_below(plan);
  }
  const JoinGraph graph(plan, estimator, reorder_below);
  const JoinTree tree =
      graph.InputCount() <= kMostInputsToEnumerate ? EnumerateTrees(graph) : nullptr;
  return graph.Build(tree != nullptr ? *tree : *JoinGreedily(graph));
}

}  // namespace

PlanRef OrderJoins(const PlanRef& plan, const RuleContext& context) {
  Estimator estimator(context);
  return Reorder(plan, &estimator);
}

}  // namespace tuff
