#include "sql/parser/token_stream.h"

#include <charconv>

#include "common/text.h"
#include "sql/parser/lexer.h"
#include "sql/parser/limits.h"
#include "sql/sql_error.h"

namespace tuff::grammar {
namespace {

bool IsAnyOf(const Token& token, std::initializer_list<std::string_view> spellings) {
  return std::any_of(spellings.begin(), spellings.end(),
                     [&](std::string_view spelling) { return token.Is(spelling); });
}

bool IsKeyword(std::string_view spelling) { return spelling[0] >= 'A' && spelling[0] <= 'Z'; }

std::string DescribeToken(const Token& token) {
  if (token.kind == TokenKind::kEnd) {
    return "the end of the statement";
  }
  const std::string shown = Abbreviate(token.text.substr(0, token.text.find_first_of("\r\n")), 40);
  const bool has_quotes = token.kind == TokenKind::kString || token.kind == TokenKind::kQuotedName;
  return has_quotes ? shown : fmt::format("\"{}\"", shown);
}

}  // namespace

TokenStream::TokenStream(std::string_view text)
    : text_(text), tokens_(Tokenize(text)), starts_query_(tokens_.size()) {
  MarkQueries();
}

// What a run of "(" opens shows only at the matching ")". Deciding it here, in one pass, spares the
// parser from trying each reading in turn, which would take exponential time.
void TokenStream::MarkQueries() {
  std::vector<size_t> open;
  for (size_t i = 0; i + 1 < tokens_.size(); ++i) {
    const Token& token = tokens_[i];
    const Token& after = tokens_[i + 1];
    size_t query = i;
    if (token.Is("(")) {
      open.push_back(i);
      CheckNesting(open.size(), kMaxNestedBrackets, "brackets", token.position);
      continue;
    }
    if (token.Is(")") && !open.empty()) {
      query = open.back();
      open.pop_back();
      if (!starts_query_[query] || !IsAnyOf(after, {")", "UNION", "INTERSECT", "EXCEPT", "ORDER",
                                                    "LIMIT", "OFFSET", "FETCH", "FOR"})) {
        continue;
      }
    } else if (!token.IsWord() || !(IsAnyOf(token, {"SELECT", "WITH", "TABLE"}) ||
                                    (token.Is("VALUES") && after.Is("(")))) {
      continue;
    }
    starts_query_[query] = true;
    if (query > 0 && tokens_[query - 1].Is("(")) {
      starts_query_[query - 1] = true;
    }
  }
}

bool TokenStream::AtPhrase(Phrase phrase) const {
  size_t ahead = 0;
  return std::all_of(phrase.begin(), phrase.end(),
                     [&](std::string_view spelling) { return Peek(ahead++).Is(spelling); });
}

bool TokenStream::AtAny(std::initializer_list<std::string_view> spellings) const {
  return IsAnyOf(Peek(), spellings);
}

const Token& TokenStream::Advance() {
  const Token& token = Peek();
  next_ += token.kind == TokenKind::kEnd ? 0 : 1;
  keywords_tried_.clear();
  after_bare_alias_ = false;
  return token;
}

bool TokenStream::Accept(std::string_view spelling) {
  if (At(spelling)) {
    Advance();
    return true;
  }
  if ((after_bare_alias_ || Peek().kind == TokenKind::kWord) && IsKeyword(spelling)) {
    keywords_tried_.push_back(spelling);
  }
  return false;
}

bool TokenStream::AcceptPhrase(Phrase phrase) {
  if (!AtPhrase(phrase)) {
    return false;
  }
  for (size_t i = 0; i < phrase.size(); ++i) {
    Advance();
  }
  return true;
}

void TokenStream::Expect(std::string_view spelling) {
  if (!Accept(spelling)) {
    Fail(IsKeyword(spelling) ? std::string(spelling) : fmt::format("\"{}\"", spelling));
  }
}

ast::Name TokenStream::ExpectName(std::string_view what) {
  if (Peek().kind == TokenKind::kReservedWord) {
    throw SqlError(ErrorCode::kSyntax, Position(),
                   "syntax error at \"{}\": expected {}; a reserved word is a name only in double "
                   "quotes",
                   Peek().text, what);
  }
  return ExpectLabel(what);
}

ast::Name TokenStream::ExpectLabel(std::string_view what) {
  if (!Peek().IsWord() && !Peek().IsName()) {
    Fail(what);
  }
  ast::Name name{Peek().Contents(), Position()};
  if (name.text.size() > kMaxNameBytes) {
    throw SqlError(ErrorCode::kLimitExceeded, Position(), "a name may be at most {} bytes long",
                   kMaxNameBytes);
  }
  Advance();
  return name;
}

ast::Name TokenStream::AcceptBareAlias() {
  if (!Peek().IsName()) {
    return {};
  }
  ast::Name alias = ExpectLabel("an alias");
  after_bare_alias_ = true;
  return alias;
}

std::string TokenStream::ExpectString(std::string_view what) {
  if (Peek().kind != TokenKind::kString) {
    Fail(fmt::format("{} in single quotes", what));
  }
  return Advance().Contents();
}

std::string TokenStream::TextSince(size_t position) const {
  const Token& last = tokens_[next_ - 1];
  return std::string(text_.substr(position, last.position + last.text.size() - position));
}

std::string TokenStream::SuggestKeyword(const Token& token) const {
  if (token.kind != TokenKind::kWord) {
    return "";
  }
  // Operators are looked up and not tried in turn, so they were not remembered.
  std::vector<std::string> keywords(keywords_tried_.begin(), keywords_tried_.end());
  keywords.insert(keywords.end(), {"AND", "BETWEEN", "LIKE"});
  std::erase_if(keywords, [&](const std::string& keyword) { return token.Is(keyword); });
  return Suggestion(token.text, keywords);
}

void TokenStream::Fail(std::string_view expected) const {
  // In `SELECT a FORM t` all is well until `t`, because FORM reads as an alias.
  const Token* culprit = &Peek();
  std::string suggestion = SuggestKeyword(*culprit);
  if (suggestion.empty() && after_bare_alias_) {
    suggestion = SuggestKeyword(tokens_[next_ - 1]);
    culprit = suggestion.empty() ? culprit : &tokens_[next_ - 1];
  }
  // The end of a text may be lines below the statement, so point just after its last token.
  const bool at_end = culprit->kind == TokenKind::kEnd && next_ > 0;
  const size_t position =
      at_end ? tokens_[next_ - 1].position + tokens_[next_ - 1].text.size() : culprit->position;
  throw SqlError(ErrorCode::kSyntax, position, "syntax error at {}: expected {}{}",
                 DescribeToken(*culprit), expected, suggestion);
}

void TokenStream::Refuse(std::string_view feature) const {
  throw SqlError(ErrorCode::kNotSupported, Position(), "not supported: {}", feature);
}

void TokenStream::RefuseIf(bool condition, std::string_view feature) const {
  if (condition) {
    Refuse(feature);
  }
}

void TokenStream::RefuseAny(std::span<const Unsupported> features) const {
  for (const auto& [start, feature] : features) {
    RefuseIf(At(start), feature);
  }
}

int32_t TokenStream::TakeParameter() {
  const Token& token = Advance();
  const bool numbered = token.text != "?";
  if (parameter_count_ > 0 && numbered != parameters_are_numbered_) {
    throw SqlError(ErrorCode::kSyntax, token.position, "a statement cannot mix ? and $n");
  }
  size_t number = numbered ? kMaxParameters + 1 : parameter_count_ + 1;
  std::from_chars(token.text.data() + 1, token.text.data() + token.text.size(), number);
  if (number == 0) {
    throw SqlError(ErrorCode::kSyntax, token.position, "parameters are numbered from $1");
  }
  if (number > kMaxParameters) {
    throw SqlError(ErrorCode::kLimitExceeded, token.position,
                   "a statement may have at most {} parameters", kMaxParameters);
  }
  parameters_are_numbered_ = numbered;
  parameter_count_ = std::max(parameter_count_, number);
  return static_cast<int32_t>(number);
}

size_t TokenStream::TakeParameterCount() { return std::exchange(parameter_count_, 0); }

void CheckNesting(size_t depth, size_t limit, std::string_view what, size_t position) {
  if (depth > limit) {
    throw SqlError(ErrorCode::kLimitExceeded, position, "{} may be nested at most {} deep", what,
                   limit);
  }
}

}  // namespace tuff::grammar
