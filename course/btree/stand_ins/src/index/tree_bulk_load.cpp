// A stand-in for task tree_bulk_load of the assignment `btree`.
// It inserts the entries one by one. Other threads can see some of them before the rest.

#include "common/error.h"
#include "index/b_plus_tree.h"

namespace tuff {
namespace stand_in {

std::optional<std::string> SomeKey(const BPlusTree& tree) {
  std::optional<std::string> some;
  tree.ScanForward("", [&](TreeEntry met) {
    some = met.key;
    return false;
  });
  return some;
}

}  // namespace stand_in

bool BPlusTree::BulkLoad(Source next) {
  if (stand_in::SomeKey(*this)) {
    return false;
  }
  try {
    std::optional<std::string> latest;
    for (std::optional<TreeEntry> one = next(); one; one = next()) {
      if (latest >= one->key) {
        throw Error(ErrorCode::kInvalidArgument, "the keys of a bulk load must ascend");
      }
      Insert(one->key, one->payload);
      latest = one->key;
    }
  } catch (...) {
    while (const std::optional<std::string> some = stand_in::SomeKey(*this)) {
      Erase(*some);
    }
    throw;
  }
  return true;
}

}  // namespace tuff
