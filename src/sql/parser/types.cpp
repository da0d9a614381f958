#include <algorithm>
#include <charconv>

#include "common/text.h"
#include "sql/parser/grammar.h"
#include "sql/sql_error.h"

namespace tuff::grammar {
namespace {

struct TypeName {
  std::string_view name;
  TypeId id;
};

constexpr TypeName kTypeNames[] = {
    {"INTEGER", TypeId::kInteger},   {"INT", TypeId::kInteger},
    {"INT4", TypeId::kInteger},      {"SMALLINT", TypeId::kSmallInt},
    {"INT2", TypeId::kSmallInt},     {"BIGINT", TypeId::kBigInt},
    {"INT8", TypeId::kBigInt},       {"DOUBLE", TypeId::kDouble},
    {"REAL", TypeId::kDouble},       {"FLOAT", TypeId::kDouble},
    {"FLOAT4", TypeId::kDouble},     {"FLOAT8", TypeId::kDouble},
    {"DECIMAL", TypeId::kDecimal},   {"DEC", TypeId::kDecimal},
    {"NUMERIC", TypeId::kDecimal},   {"TEXT", TypeId::kVarchar},
    {"VARCHAR", TypeId::kVarchar},   {"CHAR", TypeId::kVarchar},
    {"CHARACTER", TypeId::kVarchar}, {"NCHAR", TypeId::kVarchar},
    {"BOOLEAN", TypeId::kBoolean},   {"BOOL", TypeId::kBoolean},
    {"DATE", TypeId::kDate},         {"TIMESTAMP", TypeId::kTimestamp},
    {"INTERVAL", TypeId::kInterval},
};

// clang-format off
constexpr std::string_view kUnsupportedTypes[] = {
    "SERIAL", "SMALLSERIAL", "BIGSERIAL", "SERIAL2", "SERIAL4", "SERIAL8", "TIME", "TIMETZ",
    "TIMESTAMPTZ", "JSON", "JSONB", "JSONPATH", "XML", "UUID", "BYTEA", "BIT", "VARBIT", "MONEY",
    "INET", "CIDR", "MACADDR", "MACADDR8", "POINT", "LINE", "LSEG", "BOX", "PATH", "POLYGON",
    "CIRCLE", "TSVECTOR", "TSQUERY", "INT4RANGE", "INT8RANGE", "NUMRANGE", "TSRANGE", "TSTZRANGE",
    "DATERANGE", "OID", "REGCLASS", "REGTYPE", "NAME", "BPCHAR", "NATIONAL"};
// clang-format on

const TypeName* FindTypeName(const Token& token) {
  const auto* found = std::find_if(std::begin(kTypeNames), std::end(kTypeNames),
                                   [&](const TypeName& type) { return token.Is(type.name); });
  return found == std::end(kTypeNames) ? nullptr : found;
}

[[noreturn]] void FailUnknownType(const TokenStream& tokens) {
  if (!tokens.Peek().IsName()) {
    tokens.Fail("a type");
  }
  for (const std::string_view name : kUnsupportedTypes) {
    tokens.RefuseIf(tokens.At(name), fmt::format("the type {}", name));
  }
  tokens.RefuseIf(tokens.Peek(1).Is("."), "schemas");
  std::vector<std::string> names;
  for (const TypeName& type : kTypeNames) {
    names.emplace_back(type.name);
  }
  const std::string name = tokens.Peek().Contents();
  throw SqlError(ErrorCode::kNotFound, tokens.Position(), "there is no type \"{}\"{}",
                 Abbreviate(name),
                 name == "datetime" ? "; did you mean \"TIMESTAMP\"?" : Suggestion(name, names));
}

int ParseTypeParameter(TokenStream* tokens) {
  const std::string_view digits = tokens->Peek().text;
  int number = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
  if (error != std::errc() || end != digits.data() + digits.size()) {
    tokens->Fail("a whole number below 2147483648");
  }
  tokens->Advance();
  return number;
}

/// `(n)`, if it is next.
std::optional<int> ParseOptionalSize(TokenStream* tokens) {
  if (!tokens->Accept("(")) {
    return std::nullopt;
  }
  const int size = ParseTypeParameter(tokens);
  tokens->Expect(")");
  return size;
}

Type ParseDecimalParameters(TokenStream* tokens) {
  if (!tokens->Accept("(")) {
    return {TypeId::kDecimal};
  }
  const size_t position = tokens->Position();
  const int precision = ParseTypeParameter(tokens);
  if (precision > kMaxDecimalDigits) {
    throw SqlError(ErrorCode::kNotSupported, position,
                   "not supported: a DECIMAL of more than {} digits", kMaxDecimalDigits);
  }
  tokens->RefuseIf(tokens->AtPhrase({",", "-"}), "a DECIMAL with a negative scale");
  const int scale = tokens->Accept(",") ? ParseTypeParameter(tokens) : 0;
  tokens->Expect(")");
  return Type::Decimal(precision, scale);
}

Type ParseTextParameters(TokenStream* tokens, std::string_view name) {
  if (name == "TEXT") {
    return Type::Text();
  }
  const bool varying = name == "VARCHAR" || tokens->Accept("VARYING");
  if (const std::optional<int> length = ParseOptionalSize(tokens)) {
    return Type::Varchar(*length);
  }
  return varying ? Type::Text() : Type::Varchar(1);
}

/// What may follow the first word of a type.
Type ParseTypeParameters(TokenStream* tokens, const TypeName& type) {
  switch (type.id) {
    case TypeId::kDecimal:
      return ParseDecimalParameters(tokens);
    case TypeId::kVarchar:
      return ParseTextParameters(tokens, type.name);
    case TypeId::kTimestamp:
      tokens->RefuseIf(ParseOptionalSize(tokens).value_or(6) < 6,
                       "a TIMESTAMP with fewer than 6 decimal places");
      tokens->RefuseIf(tokens->AtPhrase({"WITH", "TIME"}), "TIMESTAMP WITH TIME ZONE");
      tokens->AcceptPhrase({"WITHOUT", "TIME", "ZONE"});
      break;
    case TypeId::kInterval:
      tokens->RefuseIf(tokens->AtAny({"(", "YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND"}),
                       "fields or a precision in the type INTERVAL");
      break;
    default:
      if (type.name == "DOUBLE") {
        tokens->Accept("PRECISION");
      } else if (type.name == "FLOAT") {
        ParseOptionalSize(tokens);
      }
  }
  return {type.id};
}

}  // namespace

bool IsTypeName(const Token& token) {
  return FindTypeName(token) != nullptr ||
         std::any_of(std::begin(kUnsupportedTypes), std::end(kUnsupportedTypes),
                     [&](std::string_view name) { return token.Is(name) && name != "NAME"; });
}

Type ParseType(TokenStream* tokens) {
  const TypeName* name = FindTypeName(tokens->Peek());
  if (name == nullptr) {
    FailUnknownType(*tokens);
  }
  const size_t position = tokens->Advance().position;
  const Type type = AtPosition(position, [&] { return ParseTypeParameters(tokens, *name); });
  tokens->RefuseIf(tokens->AtAny({"[", "ARRAY"}), "arrays");
  return type;
}

}  // namespace tuff::grammar
