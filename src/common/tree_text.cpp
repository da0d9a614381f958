#include "common/tree_text.h"

#include <algorithm>

#include "common/text.h"

namespace tuff {
namespace {

constexpr size_t kMostTreeColumns = 110;
constexpr size_t kColumnsBetweenTrees = 2;

/// The columns that a node and all below it take.
struct TreeExtent {
  size_t depth = 0;
  size_t start = 0;
  size_t width = 0;
  size_t width_of_children = 0;

  size_t Middle() const { return start + width / 2; }
};

std::vector<TreeExtent> LayOutTree(const std::vector<TextNode>& nodes) {
  std::vector<TreeExtent> extents(nodes.size());
  for (size_t i = nodes.size(); i-- > 0;) {
    TreeExtent& own = extents[i];
    own.width = std::max(nodes[i].text.size() + kColumnsBetweenTrees, own.width_of_children);
    for (const std::string& note : nodes[i].notes) {
      own.width = std::max(own.width, note.size() + kColumnsBetweenTrees);
    }
    if (i > 0) {
      extents[nodes[i].parent].width_of_children += own.width;
    }
  }
  std::vector<size_t> next_start(nodes.size());
  for (size_t i = 0; i < nodes.size(); ++i) {
    TreeExtent& own = extents[i];
    if (i > 0) {
      own.depth = extents[nodes[i].parent].depth + 1;
      own.start = next_start[nodes[i].parent];
      next_start[nodes[i].parent] += own.width;
    }
    next_start[i] = own.start + (own.width - own.width_of_children) / 2;
  }
  return extents;
}

/// Returns the lines for the nodes at one depth: the edges to them, their texts and their notes.
std::vector<std::string> DrawDepth(const std::vector<TextNode>& nodes,
                                   const std::vector<TreeExtent>& extents, size_t depth) {
  std::vector<std::string> lines;
  const auto put = [&](size_t line, size_t middle, const std::string& text) {
    lines.resize(std::max(lines.size(), line + 1), std::string(extents[0].width, ' '));
    lines[line].replace(middle - text.size() / 2, text.size(), text);
  };
  for (size_t i = 0; i < nodes.size(); ++i) {
    if (extents[i].depth != depth) {
      continue;
    }
    const size_t middle = extents[i].Middle();
    put(1, middle, nodes[i].text);
    for (size_t note = 0; note < nodes[i].notes.size(); ++note) {
      put(2 + note, middle, nodes[i].notes[note]);
    }
    if (i > 0) {
      const size_t above = extents[nodes[i].parent].Middle();
      std::replace(&lines[0][std::min(middle, above)], &lines[0][std::max(middle, above)], ' ',
                   '-');
      lines[0][middle] = '+';
    }
  }
  return lines;
}

}  // namespace

std::string DrawTextTree(const std::vector<TextNode>& nodes, const std::string& indent) {
  const std::vector<TreeExtent> extents = LayOutTree(nodes);
  std::string drawing;
  if (nodes.empty() || extents[0].width > kMostTreeColumns) {
    for (size_t i = 0; i < nodes.size(); ++i) {
      drawing += indent + std::string(4 * extents[i].depth, ' ') + nodes[i].text;
      drawing += (nodes[i].notes.empty() ? "" : "  ") + JoinTexts(nodes[i].notes, ", ") + "\n";
    }
    return drawing;
  }
  for (size_t depth = 0; depth < nodes.size(); ++depth) {
    for (const std::string& line : DrawDepth(nodes, extents, depth)) {
      if (const size_t last = line.find_last_not_of(' '); last != std::string::npos) {
        drawing += indent + line.substr(0, last + 1) + "\n";
      }
    }
  }
  return drawing;
}

}  // namespace tuff
