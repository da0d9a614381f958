#include "sql/parser/lexer.h"

#include <algorithm>

#include "common/text.h"
#include "sql/parser/characters.h"
#include "sql/parser/limits.h"
#include "sql/sql_error.h"
#include "sql/utf8.h"

namespace tuff {
namespace grammar {
namespace {

/// Each comes before those that it starts with. Many are here only so that the parser can name them
/// when it refuses them.
constexpr std::string_view kLongSymbols[] = {"<=",  ">=", "<>",  "!=", "::",  "||/", "||", "|/",
                                             "->>", "->", "#>>", "#>", "!~*", "!~",  "~*", "<<",
                                             ">>",  "@>", "<@",  "&&", "=>",  "==",  "@@", "^@"};
constexpr std::string_view kShortSymbols = "(),;.+-*/%^<>=[]~&|#@:";

/// What word processors and web pages put in place of the characters that SQL needs.
struct LookAlike {
  char32_t first;
  char32_t last;
  std::string_view name;
  std::string_view advice;
};

constexpr LookAlike kLookAlikes[] = {
    {0x00A0, 0x00A0, "a no-break space", "use an ordinary space"},
    {0x2000, 0x200A, "a typographic space", "use an ordinary space"},
    {0x200B, 0x200B, "a zero-width space", "delete it"},
    {0x2010, 0x2015, "a typographic dash", "use -"},
    {0x2018, 0x201B, "a curly quote", "use a straight '"},
    {0x201C, 0x201F, "a curly quote", "use a straight \" for a name, or ' for text"},
    {0x202F, 0x202F, "a no-break space", "use an ordinary space"},
    {0x2212, 0x2212, "a typographic minus", "use -"},
    {0x3000, 0x3000, "an ideographic space", "use an ordinary space"},
};

void RequireWellFormed(std::string_view text) {
  if (text.size() > kMaxStatementBytes) {
    throw SqlError(ErrorCode::kLimitExceeded, 0, "a statement may be at most {} MiB long",
                   kMaxStatementBytes >> 20);
  }
  if (const size_t zero = text.find('\0'); zero != std::string_view::npos) {
    throw SqlError(ErrorCode::kSyntax, zero,
                   "the text has a zero byte; if it is UTF-16, save it as UTF-8");
  }
  if (IsValidUtf8(text)) {
    return;
  }
  size_t position = 0;
  for (std::string_view rest = text; IsValidUtf8(utf8::TakeCharacter(&rest));) {
    position = text.size() - rest.size();
  }
  position += IsAscii(text[position]) ? 1 : 0;  // Then the fault is a stray byte after it.
  throw SqlError(ErrorCode::kSyntax, position, "the text is not valid UTF-8 (byte 0x{:02X})",
                 static_cast<unsigned char>(text[position]));
}

class Lexer {
 public:
  explicit Lexer(std::string_view text) : text_(text) {}

  Token Next() {
    SkipSpaceAndComments();
    start_ = at_;
    const TokenKind kind = Scan();
    return {kind, static_cast<uint32_t>(start_), Scanned()};
  }

 private:
  /// The text has no zero byte, so one can stand for its end.
  char Peek(size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
  }
  std::string_view Scanned() const { return text_.substr(start_, at_ - start_); }

  bool Take(std::string_view prefix) {
    const bool found = Peek() == prefix.front() && text_.substr(at_).starts_with(prefix);
    at_ += found ? prefix.size() : 0;
    return found;
  }

  template <typename Predicate>
  void SkipWhile(Predicate matches) {
    while (at_ < text_.size() && matches(text_[at_])) {
      ++at_;
    }
  }

  [[noreturn]] void Fail(std::string_view message) const {
    throw SqlError(ErrorCode::kSyntax, start_, "{}", message);
  }

  void SkipSpaceAndComments() {
    while (true) {
      SkipWhile(IsSpace);
      start_ = at_;
      if (Take("--")) {
        SkipWhile([](char c) { return !IsLineEnd(c); });
      } else if (Take("/*")) {
        SkipBlockComment();
      } else if (!Take(utf8::kByteOrderMark)) {
        return;
      }
    }
  }

  void SkipBlockComment() {
    for (size_t depth = 1; depth > 0;) {
      if (Take("/*")) {
        ++depth;
      } else if (Take("*/")) {
        --depth;
      } else if (++at_ > text_.size()) {
        Fail("this comment has no closing */");
      }
    }
  }

  TokenKind Scan() {
    const char c = Peek();
    if (StartsWord(c)) {
      return ScanWord();
    }
    if (IsDigit(c) || (c == '.' && IsDigit(Peek(1)))) {
      return ScanNumber();
    }
    switch (c) {
      case '\0':
        return TokenKind::kEnd;
      case '\'':
        return ScanString();
      case '"':
        ScanQuoted('"', "this name has no closing \"");
        if (Scanned().size() == 2) {
          Fail("a name cannot be empty; the empty text is written ''");
        }
        return TokenKind::kQuotedName;
      case '$':
        return ScanDollar();
      case '?':
        ++at_;
        return TokenKind::kParameter;
      default:
        return ScanSymbol();
    }
  }

  TokenKind ScanWord() {
    while (ContinuesWord(Peek())) {
      at_ += IsAscii(Peek()) ? 1 : CheckLetter();
    }
    const Token word{TokenKind::kWord, 0, Scanned()};
    if (Peek() == '\'' && word.Is("E")) {
      return ScanEscapeString();
    }
    if (Peek() == '\'' && word.Is("N")) {  // All text is "national" here.
      start_ = at_;
      return ScanString();
    }
    if (Peek() == '\'' && (word.Is("B") || word.Is("X"))) {
      throw SqlError(ErrorCode::kNotSupported, start_, "not supported: bit strings");
    }
    if (Peek() == '&' && (Peek(1) == '\'' || Peek(1) == '"') && word.Is("U")) {
      throw SqlError(ErrorCode::kNotSupported, start_, "not supported: U& escapes");
    }
    return IsReservedWord(word.text) ? TokenKind::kReservedWord : TokenKind::kWord;
  }

  /// The length of the character outside ASCII that is next, unless it is a look-alike.
  size_t CheckLetter() const {
    std::string_view rest = text_.substr(at_);
    const std::string_view character = utf8::TakeCharacter(&rest);
    const char32_t code = utf8::Decode(character);
    for (const auto& [first, last, name, advice] : kLookAlikes) {
      if (code >= first && code <= last) {
        throw SqlError(ErrorCode::kSyntax, at_, "this is {} (U+{:04X}); {}", name,
                       static_cast<uint32_t>(code), advice);
      }
    }
    return character.size();
  }

  TokenKind ScanNumber() {
    SkipWhile(IsDigit);
    if (Take(".")) {
      SkipWhile(IsDigit);
    }
    const size_t sign = Peek(1) == '+' || Peek(1) == '-' ? 1 : 0;
    if ((Peek() == 'e' || Peek() == 'E') && IsDigit(Peek(1 + sign))) {
      at_ += 1 + sign;
      SkipWhile(IsDigit);
    }
    RequireEndOfNumber();
    return TokenKind::kNumber;
  }

  void RequireEndOfNumber() {
    if (ContinuesWord(Peek())) {
      ScanWord();
      Fail(fmt::format("\"{}\" is neither a number nor a name", Abbreviate(Scanned())));
    }
  }

  void ScanQuoted(char quote, std::string_view if_open) {
    while (Peek() == quote) {
      at_ = text_.find(quote, at_ + 1);
      if (at_ == std::string_view::npos) {
        Fail(if_open);
      }
      ++at_;
    }
  }

  /// A string goes on in the next quotes if only white space with a line break comes between.
  TokenKind ScanString() {
    while (true) {
      ScanQuoted('\'', "this string has no closing '");
      const size_t end = at_;
      SkipWhile(IsSpace);
      const std::string_view gap = text_.substr(end, at_ - end);
      if (Peek() != '\'' || std::none_of(gap.begin(), gap.end(), IsLineEnd)) {
        at_ = end;
        return TokenKind::kString;
      }
    }
  }

  TokenKind ScanEscapeString() {
    for (++at_; Peek() != '\'' || Peek(1) == '\'';) {
      if (Peek() == '\0') {
        Fail("this string has no closing '");
      }
      at_ += Peek() == '\\' || Peek() == '\'' ? 2 : 1;
    }
    ++at_;
    return TokenKind::kString;
  }

  TokenKind ScanDollar() {
    ++at_;
    if (IsDigit(Peek())) {
      SkipWhile(IsDigit);
      RequireEndOfNumber();
      return TokenKind::kParameter;
    }
    SkipWhile([](char c) { return ContinuesWord(c) && c != '$'; });
    if (!Take("$")) {
      Fail("a parameter is written with a number, as in $1, or as ?");
    }
    const std::string_view delimiter = Scanned();
    const size_t close = text_.find(delimiter, at_);
    if (close == std::string_view::npos) {
      Fail(fmt::format("this string has no closing {}", Abbreviate(delimiter)));
    }
    at_ = close + delimiter.size();
    return TokenKind::kString;
  }

  TokenKind ScanSymbol() {
    const char c = Peek();
    if (std::any_of(std::begin(kLongSymbols), std::end(kLongSymbols),
                    [this](std::string_view symbol) { return Take(symbol); })) {
      return TokenKind::kSymbol;
    }
    if (c == '`') {
      Fail("unexpected character `; a name is quoted with \"");
    }
    if (kShortSymbols.find(c) == std::string_view::npos) {
      Fail(c > ' ' && c <= '~' ? fmt::format("unexpected character {}", c)
                               : fmt::format("unexpected character U+{:04X}", int{c}));
    }
    ++at_;
    return TokenKind::kSymbol;
  }

  std::string_view text_;
  size_t start_ = 0;  ///< Of the token or comment being scanned.
  size_t at_ = 0;
};

}  // namespace
}  // namespace grammar

std::vector<Token> Tokenize(std::string_view text) {
  grammar::RequireWellFormed(text);
  grammar::Lexer lexer(text);
  std::vector<Token> tokens;
  tokens.reserve(std::min<size_t>(text.size() / 2 + 1, 256));
  do {
    if (tokens.size() > kMaxTokens) {
      throw SqlError(ErrorCode::kLimitExceeded, tokens.back().position,
                     "a statement may have at most {} words, values and symbols", kMaxTokens);
    }
    tokens.push_back(lexer.Next());
  } while (tokens.back().kind != TokenKind::kEnd);
  return tokens;
}

}  // namespace tuff
