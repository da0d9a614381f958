#include <algorithm>
#include <charconv>

#include "sql/parser/characters.h"
#include "sql/parser/grammar.h"
#include "sql/sql_error.h"
#include "type/cast.h"
#include "type/interval.h"

namespace tuff::grammar {
namespace {

/// Whether a number with a point or an exponent needs no more than a DECIMAL's digits.
bool FitsDecimal(std::string_view number) {
  int16_t exponent = 0;
  if (const size_t e = number.find_first_of("eE"); e != std::string_view::npos) {
    const char* digits = number.data() + e + (number[e + 1] == '+' ? 2 : 1);
    if (std::from_chars(digits, number.data() + number.size(), exponent).ec != std::errc()) {
      return false;
    }
    number = number.substr(0, e);
  }
  const size_t point = std::min(number.find('.'), number.size() - 1);
  const int64_t scale = static_cast<int64_t>(number.size() - 1 - point) - exponent;
  const size_t first = std::min(number.find_first_of("123456789"), number.size());
  const int64_t digits = std::count_if(number.begin() + first, number.end(), IsDigit);
  return scale <= kMaxDecimalDigits && digits - std::min<int64_t>(scale, 0) <= kMaxDecimalDigits;
}

Value NumberValue(std::string_view number) {
  int64_t integer = 0;
  const auto [end, error] = std::from_chars(number.data(), number.data() + number.size(), integer);
  if (error == std::errc() && end == number.data() + number.size()) {
    return std::in_range<int32_t>(integer) ? Value(static_cast<int32_t>(integer)) : Value(integer);
  }
  return FitsDecimal(number) ? Decimal::Parse(number) : Cast(number, Type::Double());
}

/// After INTERVAL: `'1 day'` or `'90' DAY`.
Interval ParseIntervalLiteral(TokenStream* tokens) {
  const std::string text = tokens->ExpectString("the interval");
  if (!tokens->AtAny({"YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND"})) {
    // These would silently become an alias, and the number a count of seconds.
    const bool bare_number = text.find_first_not_of("+-0123456789. ") == std::string::npos;
    if (bare_number && tokens->AtAny({"YEARS", "MONTHS", "WEEK", "WEEKS", "DAYS", "HOURS",
                                      "MINUTES", "QUARTER"})) {
      tokens->Fail("YEAR, MONTH, DAY, HOUR, MINUTE or SECOND, or the unit inside the quotes");
    }
    return Interval::Parse(text);
  }
  const DatePart unit = *FindDatePart(tokens->Advance().Contents());
  tokens->RefuseIf(tokens->At("TO"), "ranges of INTERVAL fields, such as DAY TO SECOND");
  if (unit == DatePart::kSecond) {
    tokens->RefuseIf(tokens->At("("), "a precision for INTERVAL");
    return Interval::Parse(text);
  }
  // The standard's `DAY (3)` only says how many digits the number may have.
  if (tokens->At("(") && tokens->Peek(1).kind == TokenKind::kNumber) {
    tokens->Advance();
    tokens->Advance();
    tokens->Expect(")");
  }
  return Interval::Parse(text, unit).TruncatedTo(unit);
}

/// Such as `DATE '2024-02-29'`.
Value ParseTypedLiteral(TokenStream* tokens) {
  if (tokens->Accept("INTERVAL")) {
    return ParseIntervalLiteral(tokens);
  }
  const Type type = ParseType(tokens);
  const std::string text = tokens->ExpectString("a value");
  return type.id == TypeId::kDecimal && type.precision == 0 ? Decimal::Parse(text)
                                                            : Cast(text, type);
}

Value ParseLiteralValue(TokenStream* tokens) {
  if (tokens->Accept("-")) {
    return NumberValue(fmt::format("-{}", tokens->Advance().text));
  }
  switch (tokens->Peek().kind) {
    case TokenKind::kNumber:
      return NumberValue(tokens->Advance().text);
    case TokenKind::kString:
      return tokens->Advance().Contents();
    case TokenKind::kReservedWord: {
      const Token& word = tokens->Advance();
      return word.Is("NULL") ? Value::Null() : Value(word.Is("TRUE"));
    }
    default:
      return ParseTypedLiteral(tokens);
  }
}

bool AtTypedLiteral(const TokenStream& tokens) {
  const Token& second = tokens.Peek(1);
  if (second.kind == TokenKind::kString) {
    return IsTypeName(tokens.Peek());
  }
  if (second.kind == TokenKind::kNumber) {
    return tokens.At("INTERVAL");  // A mistake, for which ParseIntervalLiteral has the words.
  }
  return second.IsWord() &&
         (tokens.AtPhrase({"DOUBLE", "PRECISION"}) || tokens.AtPhrase({"CHARACTER", "VARYING"}) ||
          (tokens.AtAny({"TIMESTAMP", "TIME"}) && tokens.Peek(2).Is("TIME")));
}

}  // namespace

bool AtLiteral(const TokenStream& tokens) {
  switch (tokens.Peek().kind) {
    case TokenKind::kNumber:
    case TokenKind::kString:
      return true;
    case TokenKind::kSymbol:
      // With its sign, the smallest integer fits its type. But `::` holds tighter than a sign.
      return tokens.At("-") && tokens.Peek(1).kind == TokenKind::kNumber &&
             !tokens.Peek(2).Is("::");
    case TokenKind::kReservedWord:
      return tokens.AtAny({"NULL", "TRUE", "FALSE"});
    case TokenKind::kWord:
      return AtTypedLiteral(tokens);
    default:
      return false;
  }
}

ast::Expr ParseLiteral(TokenStream* tokens) {
  const Token& first = tokens->Peek();
  ast::Expr literal;
  literal.kind =
      first.kind == TokenKind::kString ? ast::ExprKind::kString : ast::ExprKind::kConstant;
  literal.position = first.position;
  literal.value = AtPosition(first.position, [&] { return ParseLiteralValue(tokens); });
  return literal;
}

}  // namespace tuff::grammar
