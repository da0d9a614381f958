#include "sql/sql_error.h"

#include <algorithm>
#include <numeric>

#include "common/text.h"
#include "sql/utf8.h"

namespace tuff {
namespace {

/// How much of a long line an excerpt shows before the caret, and from the caret on.
constexpr size_t kExcerptBytesBefore = 60;
constexpr size_t kExcerptBytesAfter = 40;

/// Lines end in LF, CRLF or CR.
size_t LineNumberAt(std::string_view text, size_t position) {
  size_t line = 1;
  for (size_t i = 0; i < position; ++i) {
    const bool ends_line = text[i] == '\n' || (text[i] == '\r' && text.substr(i, 2) != "\r\n");
    line += ends_line ? 1 : 0;
  }
  return line;
}

size_t StartOfCharacterAt(std::string_view text, size_t position) {
  for (int i = 0; i < 3 && position > 0 && IsContinuation(text[position]); ++i) {
    --position;
  }
  return position;
}

/// Appends `text` in a form that is safe to print, and returns the columns that it takes.
size_t AppendPrintable(std::string_view text, std::string* excerpt) {
  size_t width = 0;
  while (!text.empty()) {
    const char32_t code = utf8::Decode(utf8::TakeCharacter(&text));
    const bool control = code < 0x20 || (code >= 0x7F && code < 0xA0);
    *excerpt += utf8::Encode(control ? U' ' : code);
    width += control ? 1 : utf8::Width(code);
  }
  return width;
}

/// The fewest insertions, deletions, changes and swaps of neighbours that turn `a` into `b`.
size_t CountSlips(std::string_view a, std::string_view b) {
  // Three rows of the table whose cell (i, j) is the answer for the first i and j characters.
  std::vector<size_t> two_above(b.size() + 1);
  std::vector<size_t> above(b.size() + 1);
  std::vector<size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (size_t i = 1; i <= a.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i;
    for (size_t j = 1; j <= b.size(); ++j) {
      const size_t change = a[i - 1] == b[j - 1] ? 0 : 1;
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + change});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], two_above[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

SqlError SqlError::WithExcerpt(std::string_view text) const {
  const size_t position = std::min(position_, text.size());
  std::string_view before = text.substr(0, position);
  std::string_view after = text.substr(position);
  before.remove_prefix(before.find_last_of("\r\n") + 1);  // npos + 1 is 0.
  after = after.substr(0, after.find_first_of("\r\n"));
  if (before.starts_with(utf8::kByteOrderMark)) {
    before.remove_prefix(utf8::kByteOrderMark.size());
  }

  std::string excerpt = fmt::format("LINE {}: ", LineNumberAt(text, position));
  if (before.size() > kExcerptBytesBefore) {
    before.remove_prefix(StartOfCharacterAt(before, before.size() - kExcerptBytesBefore));
    excerpt += "...";
  }
  size_t indent = excerpt.size();
  indent += AppendPrintable(before, &excerpt);

  const size_t room =
      kExcerptBytesAfter + kExcerptBytesBefore - std::min(before.size(), kExcerptBytesBefore);
  const bool cut = after.size() > room;
  AppendPrintable(cut ? after.substr(0, StartOfCharacterAt(after, room)) : after, &excerpt);
  return SqlError(GetCode(), position_, "{}\n{}{}\n{}^", what(), excerpt, cut ? "..." : "",
                  std::string(indent, ' '));
}

std::string Suggestion(std::string_view word, const std::vector<std::string>& known) {
  // One slip for every three characters, up to two. A difference of case is none.
  size_t too_many = std::min<size_t>(word.size() / 3, 2) + 1;
  const std::string lower = ToLowerAscii(word);
  const std::string* nearest = nullptr;
  for (const std::string& name : known) {
    if (name == word || name.size() >= word.size() + too_many ||
        word.size() >= name.size() + too_many) {
      continue;
    }
    if (const size_t slips = CountSlips(lower, ToLowerAscii(name)); slips < too_many) {
      too_many = slips;
      nearest = &name;
    }
  }
  return nearest == nullptr ? "" : fmt::format("; did you mean \"{}\"?", *nearest);
}

}  // namespace tuff
