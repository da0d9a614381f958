#include "index/b_plus_tree_index.h"

#include <algorithm>

#include "common/error.h"
#include "concurrency/transaction.h"

namespace tuff {
namespace {

constexpr size_t kRidBytes = sizeof(page_id_t) + sizeof(slot_id_t);
static_assert(BPlusTreeIndex::kMaxKeyBytes + kRidBytes == BPlusTree::kMaxKeySize);

/// Big-endian, so that equal keys are in the order of their rows' pages.
std::string WithRid(std::string key, RID rid) {
  const uint64_t bits = uint64_t{rid.page_id} << 16 | rid.slot;
  for (size_t i = kRidBytes; i-- > 0;) {
    key.push_back(static_cast<char>(bits >> (8 * i)));
  }
  return key;
}

RID RidOfEntry(std::string_view entry) {
  uint64_t bits = 0;
  for (const char byte : entry.substr(entry.size() - kRidBytes)) {
    bits = bits << 8 | static_cast<uint8_t>(byte);
  }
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
  if (must_be_unique && AnyEntry(bytes, [&](Version version) { return txn->IsCurrent(version); })) {
    throw Error(ErrorCode::kDuplicateKey, "unique index \"{}\" already has the key {}", name_,
                key.ToString());
  }
  if (!tree_.Insert(txn, WithRid(std::move(bytes), rid))) {
    throw Error(ErrorCode::kAlreadyExists,
                "index \"{}\" has already been given the key {} with RID {}", name_, key.ToString(),
                rid.ToString());
  }
}

void BPlusTreeIndex::DeleteEntry(Transaction* txn, const Tuple& key, RID rid) {
  if (!tree_.Remove(txn, WithRid(EncodeKey(key), rid))) {
    throw Error(ErrorCode::kNotFound, "index \"{}\" has no entry with the key {} and RID {}", name_,
                key.ToString(), rid.ToString());
  }
}

bool BPlusTreeIndex::HasEntry(Transaction* txn, const Tuple& key, RID rid) const {
  return AnyEntry(WithRid(EncodeKey(key), rid),
                  [&](Version version) { return txn->GetSnapshot().Sees(version); });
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

bool BPlusTreeIndex::AnyEntry(std::string prefix, FunctionRef<bool(Version)> accept) const {
  bool found = false;
  for (ByteRange range = StartingWith(std::move(prefix)); !found && !range.IsEmpty();) {
    tree_.ScanLeaf(&range, [&](std::string_view, Version v) { found = found || accept(v); });
  }
  return found;
}

}  // namespace tuff
