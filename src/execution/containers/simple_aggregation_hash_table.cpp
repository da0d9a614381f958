#include "execution/simple_aggregation_hash_table.h"

#include <array>
#include <utility>

#include "common/error.h"
#include "execution/containers/packed_row.h"
#include "index/key_encoding.h"

namespace tuff {

SimpleAggregationHashTable::SimpleAggregationHashTable(const AggregationPlanNode& plan)
    : groups_(plan), put_off_(groups_.KeyWidth() + groups_.AggregateCount()) {}

void SimpleAggregationHashTable::InsertCombine(const Tuple& key, const Tuple& arguments) {
  if (arguments.Size() != groups_.AggregateCount() || key.Size() != groups_.KeyWidth()) {
    FailOnWidth(key, arguments);
  }
  if (groups_.KeyWidth() == 0 && groups_.Size() == 1) {
    groups_.Combine(0, arguments);
    return;
  }
  if (!groups_.IsLarge()) {
    CombineNow(key, arguments);
    return;
  }
  batch_.resize(kBatchSize);
  batch_[batch_size_].key.Assign(key);
  batch_[batch_size_].arguments.Assign(arguments);
  if (++batch_size_ == kBatchSize) {
    CombineBatch();
  }
}

void SimpleAggregationHashTable::FailOnWidth(const Tuple& key, const Tuple& arguments) const {
  if (arguments.Size() != groups_.AggregateCount()) {
    throw Error(ErrorCode::kInvalidArgument,
                "the plan has {} aggregate(s), but the hash table was given the arguments {}",
                groups_.AggregateCount(), arguments.ToString());
  }
  throw Error(ErrorCode::kInvalidArgument,
              "the plan groups by {} term(s), but the hash table was given the key {}",
              groups_.KeyWidth(), key.ToString());
}

void SimpleAggregationHashTable::CombineBatch() {
  const std::span rows = std::span(batch_).first(std::exchange(batch_size_, 0));
  std::array<uint64_t, kBatchSize> hashes{};
  for (size_t i = 0; i < rows.size(); ++i) {
    hashes[i] = Hash(rows[i].key);
  }
  groups_.Prefetch(std::span(hashes).first(rows.size()));
  for (const InputRow& row : rows) {
    CombineNow(row.key, row.arguments);
  }
}

void SimpleAggregationHashTable::CombineNow(const Tuple& key, const Tuple& arguments) {
  if (!groups_.IsFull()) {
    groups_.Combine(groups_.FindOrAdd(key, arguments), arguments);
  } else if (const std::optional<size_t> group = groups_.Find(key)) {
    groups_.Combine(*group, arguments);
  } else {
    joined_ = key;
    joined_.AppendAll(arguments);
    EncodeKeyValues(key, &sort_key_);
    put_off_.Add(sort_key_, joined_);
  }
}

void SimpleAggregationHashTable::InsertEmptyGroup() {
  if (groups_.KeyWidth() != 0) {
    throw Error(ErrorCode::kInvalidArgument, "a plan with GROUP BY has no empty group");
  }
  groups_.FindOrAdd({}, {});
}

void SimpleAggregationHashTable::Clear() {
  groups_.Clear();
  batch_size_ = 0;
  put_off_.Clear();
  finished_.reset();
}

SimpleAggregationHashTable::Iterator SimpleAggregationHashTable::Scan() {
  CombineBatch();
  if (groups_.IsFull()) {
    FinishPutOffGroups();
  }
  groups_.Finish();
  Iterator iterator;
  iterator.table_ = this;
  if (finished_ != nullptr) {
    finished_->Read({0, finished_->Size()}, &iterator.finished_);
  }
  return iterator;
}

void SimpleAggregationHashTable::FinishPutOffGroups() {
  finished_ = std::make_unique<SpillFile>();
  put_off_.Sort();
  for (Tuple key; put_off_.Next(&joined_);) {
    key.Assign(std::span(joined_).first(groups_.KeyWidth()));
    if (groups_.IsFull() && !groups_.Find(key)) {
      MoveGroupsToFile();  // No more rows of theirs can come.
    }
    const std::span arguments = std::span(joined_).subspan(groups_.KeyWidth());
    groups_.Combine(groups_.FindOrAdd(key, arguments), arguments);
  }
  MoveGroupsToFile();
  put_off_.Clear();
}

void SimpleAggregationHashTable::MoveGroupsToFile() {
  groups_.Finish();
  Tuple key;
  Tuple aggregates;
  std::string packed_key;
  std::string packed_aggregates;
  for (size_t group = 0; group < groups_.Size(); ++group) {
    groups_.Read(group, &key, &aggregates);
    PackRow(key, &packed_key);
    PackRow(aggregates, &packed_aggregates);
    finished_->Append(packed_key, packed_aggregates);
  }
  groups_.Clear();
}

bool SimpleAggregationHashTable::Iterator::Next() {
  if (table_ != nullptr && table_->finished_ != nullptr) {
    on_group_ = finished_.Next();
    if (on_group_) {
      UnpackRow(finished_.GetKey(), &key_);
      UnpackRow(finished_.GetBody(), &aggregates_);
    }
    return on_group_;
  }
  on_group_ = table_ != nullptr && next_group_ < table_->groups_.Size();
  if (on_group_) {
    table_->groups_.Read(next_group_++, &key_, &aggregates_);
  }
  return on_group_;
}

const Tuple& SimpleAggregationHashTable::Iterator::GetKey() const {
  RequireGroup();
  return key_;
}

const Tuple& SimpleAggregationHashTable::Iterator::GetAggregates() const {
  RequireGroup();
  return aggregates_;
}

void SimpleAggregationHashTable::Iterator::RequireGroup() const {
  if (!on_group_) {
    throw Error(ErrorCode::kInvalidArgument,
                "the Iterator is not on a group: use it only after its Next() returned true");
  }
}

}  // namespace tuff
