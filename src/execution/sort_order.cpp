#include "execution/sort_order.h"

#include <algorithm>

#include "common/error.h"
#include "common/text.h"
#include "index/key_encoding.h"

namespace tuff {

SortOrder::SortOrder(std::vector<SortTerm> terms) : terms_(std::move(terms)) {
  const auto is_missing = [](const SortTerm& term) { return term.value == nullptr; };
  if (terms_.empty() || std::any_of(terms_.begin(), terms_.end(), is_missing)) {
    throw Error(ErrorCode::kInvalidArgument, "sorting needs an expression to sort by");
  }
  for (const SortTerm& term : terms_) {
    readers_.emplace_back(*term.value);
  }
}

void SortOrder::MakeKey(const Tuple& row, std::string* key) const {
  key->clear();
  Value value;
  for (size_t position = 0; position < terms_.size(); ++position) {
    const SortTerm& term = terms_[position];
    readers_[position].ReadInto({.first = &row}, &value);
    const size_t tag = key->size();
    AppendKeyValue(value, key);
    if (value.IsNull() && term.nulls_first) {
      (*key)[tag] = 0;  // Below the tag of every value.
    }
    // No encoding is a prefix of another, so inverting the bytes reverses their order.
    if (term.descending) {
      for (char& byte : std::span(*key).subspan(tag + 1)) {
        byte = static_cast<char>(~byte);
      }
    }
  }
}

std::string SortOrder::ToString() const {
  return Join(terms_, [](const SortTerm& term) {
    std::string text = term.value->ToString() + (term.descending ? " DESC" : "");
    if (term.nulls_first != term.descending) {
      text += term.nulls_first ? " NULLS FIRST" : " NULLS LAST";
    }
    return text;
  });
}

}  // namespace tuff
