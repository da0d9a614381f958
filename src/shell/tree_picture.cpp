#include "shell/tree_picture.h"

#include "common/format.h"
#include "common/json.h"
#include "common/text.h"
#include "common/web_page.h"

namespace tuff {

extern const char* const kTreePicturePage;  // The build makes it from tree_picture.html.

namespace shell {
namespace {

std::string Summarise(const TreeSketch& tree) {
  return fmt::format("{}: height {}, {}", tree.title, tree.height,
                     Counted(tree.page_count, "page"));
}

std::string Summarise(const NodeSketch& node) {
  const bool is_leaf = node.children.empty();
  return fmt::format("{} {}, {}{}, {}% full", is_leaf ? "leaf" : "node", node.page_id,
                     Counted(node.key_count, is_leaf ? "key" : "separator"),
                     node.unseen_count == 0 ? "" : fmt::format(" ({} unseen)", node.unseen_count),
                     node.percent_full);
}

/// `start` goes before the node's own line, and `indent` before those below it.
void DrawNode(const NodeSketch& node, const std::string& start, const std::string& indent,
              std::vector<std::string>* lines) {
  lines->push_back(fmt::format("{}{}{}{}", start, Summarise(node), node.keys.empty() ? "" : ": ",
                               JoinTexts(node.keys, " | ")));
  for (const NodeSketch& child : node.children) {
    if (child.siblings_left_out > 0) {
      lines->push_back(fmt::format("{}├─ … {} more", indent, child.siblings_left_out));
    }
    const bool is_last = &child == &node.children.back();
    const std::string bound = child.lower_bound.empty() ? "" : "from " + child.lower_bound + " → ";
    DrawNode(child, fmt::format("{}{}{}", indent, is_last ? "└─ " : "├─ ", bound),
             indent + (is_last ? "   " : "│  "), lines);
  }
}

std::string NodeToJson(const NodeSketch& node) {
  return fmt::format(
      R"({{"summary":{},"full":{},"keys":[{}],"from":{},"leftOut":{},"children":[{}]}})",
      JsonString(Summarise(node)), node.percent_full, Join(node.keys, JsonString, ","),
      JsonString(node.lower_bound), node.siblings_left_out, Join(node.children, NodeToJson, ","));
}

}  // namespace

std::vector<std::string> DrawTree(const TreeSketch& tree) {
  std::vector<std::string> lines = {Summarise(tree)};
  DrawNode(tree.root, "", "", &lines);
  return lines;
}

void WriteTreePage(const TreeSketch& tree, const std::string& path) {
  WritePage(path, kTreePicturePage,
            fmt::format(R"({{"title":{},"root":{}}})", JsonString(Summarise(tree)),
                        NodeToJson(tree.root)));
}

}  // namespace shell
}  // namespace tuff
