#pragma once

// What `\btree` draws.

#include <string>

#include "index/tree_sketch.h"

namespace tuff::shell {

/// The index, with its height and size.
std::string TreeHeading(const TreeSketch& tree);

/// One node a line, each below its parent. Of many keys or children, only both ends are shown.
std::vector<std::string> DrawTree(const TreeSketch& tree);

/// A page on which the reader can open any node and look keys up. Throws as WritePage does.
void WriteTreePage(const TreeSketch& tree, const std::string& path);

}  // namespace tuff::shell
