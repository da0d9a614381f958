#pragma once

#include <string>
#include <vector>

namespace tuff {

/// One node of a tree that is to be drawn. Its texts are ASCII.
struct TextNode {
  std::string text;
  /// Remarks, which go below it.
  std::vector<std::string> notes{};
  /// The position of its parent in the list of nodes, or -1 for the root.
  int parent = -1;
};

/// Draws a tree whose nodes are listed from the root on, each before all that are below it or to
/// its right. Each line starts with `indent`. A tree that is too wide for a terminal becomes an
/// outline, with one node on each line.
std::string DrawTextTree(const std::vector<TextNode>& nodes, const std::string& indent);

}  // namespace tuff
