#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace tuff {

enum class TokenKind : uint8_t {
  kWord,          ///< A name, or a keyword that can be a name too, such as YEAR.
  kReservedWord,  ///< A keyword that cannot, such as FROM.
  kQuotedName,    ///< "Name"
  kString,        ///< 'text', E'text\n' or $$text$$
  kNumber,        ///< 12, .06 or 1e3, without a sign.
  kParameter,     ///< $1 or ?
  kSymbol,        ///< An operator or a mark of punctuation.
  kEnd,
};

/// A piece of a statement's text, which must outlive it.
struct Token {
  TokenKind kind = TokenKind::kEnd;
  uint32_t position = 0;
  std::string_view text{};  ///< As written, quotes included.

  /// Whether this is a symbol such as "<=", or a keyword, which is given in capitals.
  bool Is(std::string_view spelling) const {
    return text.size() == spelling.size() &&
           (kind == TokenKind::kSymbol ? text == spelling : IsWord() && MatchesKeyword(spelling));
  }
  bool IsWord() const { return kind == TokenKind::kWord || kind == TokenKind::kReservedWord; }
  bool IsName() const { return kind == TokenKind::kWord || kind == TokenKind::kQuotedName; }

  /// A word in lower case, or what is between the quotes with its escapes resolved. Throws
  /// SqlError on a bad escape.
  std::string Contents() const;

 private:
  bool MatchesKeyword(std::string_view keyword) const;
};

/// Whether PostgreSQL refuses `word`, in any case, as the name of a table or column.
bool IsReservedWord(std::string_view word);

}  // namespace tuff
