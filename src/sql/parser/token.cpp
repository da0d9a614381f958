#include "sql/parser/token.h"

#include <algorithm>
#include <charconv>

#include "common/text.h"
#include "sql/sql_error.h"
#include "sql/utf8.h"

namespace tuff {
namespace {

// clang-format off
constexpr std::string_view kReservedWords[] = {
    "ALL", "ANALYSE", "ANALYZE", "AND", "ANY", "ARRAY", "AS", "ASC", "ASYMMETRIC", "AUTHORIZATION",
    "BINARY", "BOTH", "CASE", "CAST", "CHECK", "COLLATE", "COLLATION", "COLUMN", "CONCURRENTLY",
    "CONSTRAINT", "CREATE", "CROSS", "CURRENT_CATALOG", "CURRENT_DATE", "CURRENT_ROLE",
    "CURRENT_SCHEMA", "CURRENT_TIME", "CURRENT_TIMESTAMP", "CURRENT_USER", "DEFAULT", "DEFERRABLE",
    "DESC", "DISTINCT", "DO", "ELSE", "END", "EXCEPT", "FALSE", "FETCH", "FOR", "FOREIGN", "FREEZE",
    "FROM", "FULL", "GRANT", "GROUP", "HAVING", "ILIKE", "IN", "INITIALLY", "INNER", "INTERSECT",
    "INTO", "IS", "ISNULL", "JOIN", "LATERAL", "LEADING", "LEFT", "LIKE", "LIMIT", "LOCALTIME",
    "LOCALTIMESTAMP", "NATURAL", "NOT", "NOTNULL", "NULL", "OFFSET", "ON", "ONLY", "OR", "ORDER",
    "OUTER", "OVERLAPS", "PLACING", "PRIMARY", "REFERENCES", "RETURNING", "RIGHT", "SELECT",
    "SESSION_USER", "SIMILAR", "SOME", "SYMMETRIC", "TABLE", "TABLESAMPLE", "THEN", "TO",
    "TRAILING", "TRUE", "UNION", "UNIQUE", "USER", "USING", "VARIADIC", "VERBOSE", "WHEN", "WHERE",
    "WINDOW", "WITH"};
// clang-format on
static_assert(std::is_sorted(std::begin(kReservedWords), std::end(kReservedWords)));

constexpr char Capital(char c) {
  return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
}

/// Also joins 'a' and 'b' on the next line, which SQL reads as one string.
std::string Unquote(std::string_view text) {
  const char quote = text.front();
  std::string contents;
  for (size_t open = 0; open != std::string_view::npos;) {
    const size_t close = text.find(quote, open + 1);
    contents += text.substr(open + 1, close - open - 1);
    open = text.find(quote, close + 1);
    if (open == close + 1) {
      contents += quote;
    }
  }
  return contents;
}

/// Removes up to `max_digits` digits from the start of `*text`, and returns how many there were.
size_t TakeEscapedNumber(std::string_view* text, int base, size_t max_digits, uint32_t* number) {
  const std::string_view digits = text->substr(0, max_digits);
  const size_t count =
      std::from_chars(digits.data(), digits.data() + digits.size(), *number, base).ptr -
      digits.data();
  text->remove_prefix(count);
  return count;
}

/// What the escape at the start of `*text`, after its backslash, stands for.
std::string TakeEscape(std::string_view* text, size_t position) {
  uint32_t number = 0;
  if (TakeEscapedNumber(text, 8, 3, &number) > 0) {
    return {static_cast<char>(number)};
  }
  const char letter = text->front();
  text->remove_prefix(1);
  if (letter == 'x' && TakeEscapedNumber(text, 16, 2, &number) > 0) {
    return {static_cast<char>(number)};
  }
  if (letter == 'u' || letter == 'U') {
    const size_t digits = letter == 'u' ? 4 : 8;
    if (TakeEscapedNumber(text, 16, digits, &number) != digits || !utf8::IsCodePoint(number)) {
      throw SqlError(ErrorCode::kSyntax, position, "\\{} needs a code point of {} hex digits",
                     letter, digits);
    }
    return utf8::Encode(number);
  }
  const size_t control = std::string_view("bfnrt").find(letter);
  return {control == std::string_view::npos ? letter : "\b\f\n\r\t"[control]};
}

std::string Unescape(std::string_view inside, size_t position) {
  std::string contents;
  while (!inside.empty()) {
    const char c = inside.front();
    inside.remove_prefix(c == '\'' ? 2 : 1);
    if (c == '\\') {
      contents += TakeEscape(&inside, position);
    } else {
      contents += c;
    }
  }
  if (!IsValidUtf8(contents) || contents.find('\0') != std::string::npos) {
    throw SqlError(ErrorCode::kSyntax, position,
                   "the escapes in this string give a zero byte or invalid UTF-8");
  }
  return contents;
}

}  // namespace

bool Token::MatchesKeyword(std::string_view keyword) const {
  return std::equal(text.begin(), text.end(), keyword.begin(),
                    [](char written, char capital) { return Capital(written) == capital; });
}

std::string Token::Contents() const {
  if (kind != TokenKind::kString && kind != TokenKind::kQuotedName) {
    return ToLowerAscii(text);
  }
  if (text.front() == '$') {
    const size_t delimiter = text.find('$', 1) + 1;
    return std::string(text.substr(delimiter, text.size() - 2 * delimiter));
  }
  return Capital(text.front()) == 'E' ? Unescape(text.substr(2, text.size() - 3), position)
                                      : Unquote(text);
}

bool IsReservedWord(std::string_view word) {
  const auto before = [](std::string_view a, std::string_view b) {
    return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end(),
                                        [](char x, char y) { return Capital(x) < Capital(y); });
  };
  return std::binary_search(std::begin(kReservedWords), std::end(kReservedWords), word, before);
}

}  // namespace tuff
