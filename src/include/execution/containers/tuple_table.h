#pragma once

#include <optional>

#include "execution/containers/row_array.h"

namespace tuff {

/// A hash set of rows that numbers them from 0 as they appear, so that callers can keep what
/// belongs to each in a plain array. NULL equals NULL. Each column's values must be of types that
/// HashAlike.
class TupleTable {
 public:
  struct Insertion {
    size_t number;
    bool is_new;
  };

  explicit TupleTable(size_t width) : rows_(width) {}

  Insertion Insert(const Tuple& row);
  std::optional<size_t> Find(const Tuple& row) const { return NumberIn(BucketOf(row)); }

  /// The two steps by which a coming look-up is brought into the cache: first its bucket, and a
  /// while later its row. The second returns the number that the look-up is likely to find.
  void PrefetchBucket(uint64_t hash) const;
  std::optional<size_t> PrefetchRow(uint64_t hash) const {
    const std::optional<size_t> number = NumberIn(LikelyBucket(hash));
    if (number) {
      rows_.Prefetch(*number);
    }
    return number;
  }

  const RowArray& Rows() const { return rows_; }
  size_t Bytes() const { return rows_.Bytes() + BytesIn(hashes_) + BytesIn(buckets_); }
  void Clear();

 private:
  /// Holds a row's number plus one, or 0, below the high bits of its hash, which settle most
  /// mismatches without a look at the row.
  using Bucket = uint64_t;
  static constexpr Bucket kNumberMask = (Bucket{1} << 40) - 1;

  /// The first bucket for `hash` that is empty, or holds the number of a row that `is_wanted`.
  template <typename Test>
  size_t Probe(uint64_t hash, Test is_wanted) const;
  Bucket BucketOf(const Tuple& row) const;
  Bucket LikelyBucket(uint64_t hash) const;
  static std::optional<size_t> NumberIn(Bucket bucket) {
    return bucket == 0 ? std::nullopt : std::optional((bucket & kNumberMask) - 1);
  }
  void Grow();

  RowArray rows_;
  LargeVector<uint64_t> hashes_;
  LargeVector<Bucket> buckets_;  // Linear probing, at most half full.
};

}  // namespace tuff
