#pragma once

#include <iterator>

#include "type/tuple.h"

namespace tuff {

/// Lets a range-for loop read anything that has `bool Next(Tuple*)`.
template <typename Source>
class RowIterator {
 public:
  explicit RowIterator(Source* source) : source_(source) { ++*this; }

  /// Valid until the iterator moves on.
  const Tuple& operator*() const { return row_; }
  RowIterator& operator++() {
    at_end_ = !source_->Next(&row_);
    return *this;
  }
  bool operator==(std::default_sentinel_t /*end*/) const { return at_end_; }

 private:
  Source* source_;
  Tuple row_;
  bool at_end_ = false;
};

}  // namespace tuff
