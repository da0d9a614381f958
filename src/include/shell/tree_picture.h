#pragma once

// What `\btree` draws.

#include <string>

#include "index/tree_sketch.h"

namespace tuff::shell {

/// One node a line, each below its parent.
std::vector<std::string> DrawTree(const TreeSketch& tree);

/// Throws as WritePage does.
void WriteTreePage(const TreeSketch& tree, const std::string& path);

}  // namespace tuff::shell
