// What is left of BPlusTree besides its algorithms, which b_plus_tree.h lists.

#include "index/b_plus_tree.h"

#include "common/assert.h"
#include "common/error.h"

namespace tuff {

page_id_t BPlusTree::Create(PageAllocator* allocator, const TreeOptions& options) {
  if (options.payload_size < 1 || options.payload_size > 64) {
    throw Error(ErrorCode::kInvalidArgument, "a B+tree's payload_size is 1 to 64, not {}",
                options.payload_size);
  }
  if (options.max_keys != 0 && (options.max_keys < 3 || options.max_keys > 64)) {
    throw Error(ErrorCode::kInvalidArgument, "a B+tree's max_keys is 0 or 3 to 64, not {}",
                options.max_keys);
  }
  WritePageGuard root = allocator->Allocate(PageKind::kTreeNode);
  TreeNodeWriter(root.MutableData()).Format(options);
  return root.GetPageId();
}

bool BPlusTree::Insert(std::string_view key, std::string_view payload) {
  TreePath path = LatchPath(key, Intent::kInsert);
  return Insert(&path, payload);
}

bool BPlusTree::Insert(TreePath* path, std::string_view payload) {
  nodes_.RequireFits({path->GetKey(), payload});
  return InsertIntoLeaf(path, payload);
}

bool BPlusTree::Erase(std::string_view key) {
  for (;;) {
    TreePath path = LatchPath(key, Intent::kErase);
    if (const EraseResult result = Erase(&path); result != EraseResult::kNoRoomForSeparator) {
      return result == EraseResult::kErased;
    }
  }
}

BPlusTree::EraseResult BPlusTree::Erase(TreePath* path) {
  const EraseResult result = EraseFromLeaf(path);
  if (result == EraseResult::kNoRoomForSeparator) {
    TUFF_ASSERT(!path->Node().IsLeaf() && !path->Node().CanReplaceAnySeparator(),
                "after kNoRoomForSeparator, the path stands at the node that lacks the room");
    Split(path);
  }
  return result;
}

}  // namespace tuff
