#include "execution/spill/distinct_rows.h"

#include "index/key_encoding.h"

namespace tuff {

bool DistinctRows::Insert(const Tuple& row) {
  if (!is_full_) {
    const bool is_new = known_.Insert(row).is_new;
    is_full_ = is_new && !memory_.Covers(known_.Bytes());
    return is_new;
  }
  if (!known_.Find(row)) {
    EncodeKeyValues(row, &key_);
    put_off_.Add(key_, row);
  }
  return false;
}

bool DistinctRows::NextPutOff(Tuple* row) {
  if (!is_full_) {
    return false;
  }
  put_off_.Sort();
  while (put_off_.Next(row)) {
    if (last_given_ != *row) {
      last_given_ = *row;
      return true;
    }
  }
  return false;
}

void DistinctRows::Clear() {
  known_.Clear();
  is_full_ = false;
  put_off_.Clear();
  last_given_.reset();
}

}  // namespace tuff
