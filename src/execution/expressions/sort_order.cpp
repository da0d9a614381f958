#include "execution/sort_order.h"

#include <algorithm>

#include "common/error.h"
#include "common/text.h"
#include "index/key_encoding.h"

namespace tuff {
namespace {

void Invert(std::span<char> bytes) {
  for (; bytes.size() >= sizeof(uint64_t); bytes = bytes.subspan(sizeof(uint64_t))) {
    Store(bytes.data(), ~Load<uint64_t>(bytes.data()));
  }
  for (char& byte : bytes) {
    byte = static_cast<char>(~byte);
  }
}

}  // namespace

SortOrder::SortOrder(std::vector<SortTerm> terms) : terms_(std::move(terms)) {
  const auto is_missing = [](const SortTerm& term) { return term.value == nullptr; };
  if (terms_.empty() || std::any_of(terms_.begin(), terms_.end(), is_missing)) {
    throw Error(ErrorCode::kInvalidArgument, "sorting needs an expression to sort by");
  }
  for (const SortTerm& term : terms_) {
    readers_.emplace_back(*term.value);
  }
}

std::vector<ExpressionRef> SortOrder::GetValues() const {
  std::vector<ExpressionRef> values;
  values.reserve(terms_.size());
  for (const SortTerm& term : terms_) {
    values.push_back(term.value);
  }
  return values;
}

SortOrder SortOrder::WithValues(const std::vector<ExpressionRef>& values) const {
  std::vector<SortTerm> terms = terms_;
  for (size_t i = 0; i < terms.size(); ++i) {
    terms[i].value = values.at(i);
  }
  return SortOrder(std::move(terms));
}

void SortOrder::MakeKey(const Tuple& row, std::string* key) const {
  size_t end = 0;
  Value value;
  for (size_t position = 0; position < terms_.size(); ++position) {
    const SortTerm& term = terms_[position];
    readers_[position].ReadInto({.first = &row}, &value);
    const size_t tag = end;
    end = WriteKeyValue(value, tag, key);
    if (value.IsNull() && term.nulls_first) {
      (*key)[tag] = 0;  // Below the tag of every value.
    }
    // No encoding is a prefix of another, so inverting the bytes reverses their order.
    if (term.descending) {
      Invert(std::span(*key).subspan(tag + 1, end - tag - 1));
    }
  }
  if (key->size() != end) {
    key->resize(end);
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
