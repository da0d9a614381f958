#include "index/b_plus_tree_index.h"

#include <algorithm>
#include <array>

#include "common/error.h"
#include "concurrency/transaction.h"

namespace tuff {
namespace {

constexpr size_t kRidBytes = sizeof(page_id_t) + sizeof(slot_id_t);
static_assert(BPlusTreeIndex::kMaxKeyBytes + kRidBytes == BPlusTree::kMaxKeySize);

/// Big-endian, so that equal keys are in the order of their rows' pages.
std::string WithRid(std::string key, RID rid) {
  const uint64_t bits = uint64_t{rid.page_id} << 16 | rid.slot;
  const auto bytes = std::bit_cast<std::array<char, sizeof(bits)>>(__builtin_bswap64(bits));
  key.append(bytes.end() - kRidBytes, kRidBytes);
  return key;
}

RID RidOfEntry(std::string_view entry) {
  const uint64_t bits = FirstBytesAsInteger(entry.substr(entry.size() - kRidBytes)) >> 16;
  return {static_cast<page_id_t>(bits >> 16), static_cast<slot_id_t>(bits)};
}

}  // namespace

BPlusTreeIndex::BPlusTreeIndex(TransactionManager* manager, page_id_t header_page_id,
                               std::string name, Schema key_schema, bool unique)
    : Index(std::move(key_schema)),
      name_(std::move(name)),
      unique_(unique),
      tree_(manager, header_page_id) {}

void BPlusTreeIndex::InsertEntry(Transaction* txn, const Tuple& key, RID rid) {
  std::string bytes = EncodeKey(key);
  if (bytes.size() > kMaxKeyBytes) {
    throw Error(ErrorCode::kValueTooLong, "the key {} takes {} bytes, and index \"{}\" allows {}",
                key.ToString(), bytes.size(), name_, kMaxKeyBytes);
  }
  if (!rid.IsValid()) {
    throw Error(ErrorCode::kInvalidArgument,
                "index \"{}\" was given the key {} with a RID that was never set", name_,
                key.ToString());
  }
  const bool must_be_unique =
      unique_ && std::none_of(key.begin(), key.end(), [](const Value& v) { return v.IsNull(); });
  const size_t key_size = bytes.size();
  const std::string entry = WithRid(std::move(bytes), rid);
  WriteScope write(txn, &tree_);
  if (must_be_unique && tree_.TryInsertAlone(&write, entry, key_size)) {
    return;
  }
  const auto examine_key = [&] {
    Standing greatest = Standing::kGone;
    VisitEntries(entry.substr(0, key_size),
                 [&](Version v) { greatest = std::max(greatest, write.Examine(v)); });
    return greatest;
  };
  // The scope lasts from the check to the insert, so no other writer can get the key in between.
  if (must_be_unique && write.Settle("a row with this key", examine_key)) {
    throw Error(ErrorCode::kDuplicateKey, "unique index \"{}\" already has the key {}", name_,
                key.ToString());
  }
  if (!tree_.Insert(&write, entry)) {
    throw Error(ErrorCode::kAlreadyExists,
                "index \"{}\" has already been given the key {} with RID {}", name_, key.ToString(),
                rid.ToString());
  }
}

void BPlusTreeIndex::DeleteEntry(Transaction* txn, const Tuple& key, RID rid) {
  const std::string entry = WithRid(EncodeKey(key), rid);
  WriteScope write(txn, &tree_);
  if (!write.Settle("this row", [&] { return tree_.Remove(&write, entry); })) {
    throw Error(ErrorCode::kNotFound, "index \"{}\" has no entry with the key {} and RID {}", name_,
                key.ToString(), rid.ToString());
  }
}

bool BPlusTreeIndex::HasEntry(Transaction* txn, const Tuple& key, RID rid) const {
  bool found = false;
  VisitEntries(WithRid(EncodeKey(key), rid),
               [&](Version version) { found = txn->GetSnapshot().Sees(version); });
  return found;
}

void BPlusTreeIndex::ReadBatch(const Snapshot& snapshot, ByteRange* range,
                               std::vector<RID>* rids) const {
  tree_.ScanLeaf(range, [&](std::string_view entry, Version version) {
    if (snapshot.Sees(version)) {
      rids->push_back(RidOfEntry(entry));
    }
  });
}

std::string BPlusTreeIndex::EncodeKey(const Tuple& key) const {
  const Schema& schema = GetKeySchema();
  if (key.Size() != schema.Size()) {
    throw Error(ErrorCode::kInvalidArgument, "{} is not a key of index \"{}\", whose key is {}",
                key.ToString(), name_, schema.ToString());
  }
  std::string bytes;
  for (size_t i = 0; i < key.Size(); ++i) {
    AppendKeyValue(schema[i].Convert(key[i]), &bytes);
  }
  return bytes;
}

void BPlusTreeIndex::VisitEntries(std::string prefix, FunctionRef<void(Version)> visit) const {
  for (ByteRange range = StartingWith(std::move(prefix)); !range.IsEmpty();) {
    tree_.ScanLeaf(&range, [&](std::string_view, Version version) { visit(version); });
  }
}

}  // namespace tuff
