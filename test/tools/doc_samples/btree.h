#pragma once

// The names that the fragments of code in the assignment use without declaring them.

#include "common/error.h"
#include "index/b_plus_tree.h"

namespace tuff {

struct Surroundings {
  void Run();

  NodeStore nodes_;
  ReadPageGuard reading;
  WritePageGuard writing;
  TreePath* path;
  std::string_view key;
};

}  // namespace tuff
