#include "execution/containers/tuple_table.h"

#include <algorithm>

namespace tuff {

template <typename Test>
size_t TupleTable::Probe(uint64_t hash, Test is_wanted) const {
  const size_t mask = buckets_.size() - 1;
  for (size_t position = hash & mask;; position = (position + 1) & mask) {
    const Bucket bucket = buckets_[position];
    if (bucket == 0 || (((bucket ^ hash) & ~kNumberMask) == 0 && is_wanted(*NumberIn(bucket)))) {
      return position;
    }
  }
}

TupleTable::Insertion TupleTable::Insert(const Tuple& row) {
  if (2 * hashes_.size() >= buckets_.size()) {
    Grow();
  }
  const uint64_t hash = Hash(row);
  Bucket& bucket = buckets_[Probe(hash, [&](size_t n) { return rows_.Equals(n, row); })];
  const bool is_new = bucket == 0;
  if (is_new) {
    rows_.Append(row);
    hashes_.push_back(hash);
    bucket = (hash & ~kNumberMask) | hashes_.size();
  }
  return {(bucket & kNumberMask) - 1, is_new};
}

TupleTable::Bucket TupleTable::BucketOf(const Tuple& row) const {
  const auto is_equal = [&](size_t number) { return rows_.Equals(number, row); };
  return buckets_.empty() ? 0 : buckets_[Probe(Hash(row), is_equal)];
}

void TupleTable::PrefetchBucket(uint64_t hash) const {
  if (!buckets_.empty()) {
    __builtin_prefetch(&buckets_[hash & (buckets_.size() - 1)]);
  }
}

TupleTable::Bucket TupleTable::LikelyBucket(uint64_t hash) const {
  return buckets_.empty() ? 0 : buckets_[Probe(hash, [](size_t) { return true; })];
}

void TupleTable::Clear() {
  rows_.Clear();
  hashes_.clear();
  buckets_.clear();
}

void TupleTable::Grow() {
  constexpr size_t kMinBuckets = 16;
  buckets_.assign(std::max(kMinBuckets, 2 * buckets_.size()), 0);
  const size_t mask = buckets_.size() - 1;
  for (size_t number = 0; number < hashes_.size(); ++number) {
    size_t position = hashes_[number] & mask;
    while (buckets_[position] != 0) {
      position = (position + 1) & mask;
    }
    buckets_[position] = (hashes_[number] & ~kNumberMask) | (number + 1);
  }
}

}  // namespace tuff
