#include "sql/parser/statement_splitter.h"

#include <utility>

#include "sql/parser/characters.h"
#include "sql/utf8.h"

namespace tuff {

void StatementSplitter::Append(std::string_view text) {
  for (const char c : text) {
    state_ = Step(c);
    partial_ += c;
    if (c == ';' && state_ == State::kBetweenTokens) {
      whole_.push_back(std::exchange(partial_, {}));
      has_token_ = false;
    }
  }
}

std::optional<std::string> StatementSplitter::TakeStatement() {
  if (whole_.empty()) {
    return std::nullopt;
  }
  std::string statement = std::move(whole_.front());
  whole_.pop_front();
  return statement;
}

bool StatementSplitter::HasPartial() const {
  return has_token_ || !whole_.empty() ||
         (state_ != State::kBetweenTokens && state_ != State::kLineComment);
}

std::string StatementSplitter::TakeRest() {
  std::string rest;
  for (const std::string& statement : whole_) {
    rest += statement;
  }
  rest += partial_;
  *this = {};
  return rest;
}

StatementSplitter::State StatementSplitter::Step(char c) {
  switch (state_) {
    case State::kBetweenTokens:
      break;
    case State::kByteOrderMark:
      return StepByteOrderMark(c);
    case State::kLoneE:
      if (c == '\'') {
        return State::kEscapeString;
      }
      [[fallthrough]];
    case State::kWord:
      return grammar::ContinuesWord(c) ? State::kWord : StartToken(c);
    case State::kAfterDash:
      if (c == '-') {
        return State::kLineComment;
      }
      has_token_ = true;
      break;
    case State::kAfterSlash:
      if (c == '*') {
        comment_depth_ = 1;
        return State::kBlockComment;
      }
      has_token_ = true;
      break;
    case State::kLineComment:
      return grammar::IsLineEnd(c) ? State::kBetweenTokens : state_;
    case State::kBlockComment:
      return StepBlockComment(c);
    case State::kQuoted:
      return c == quote_ ? State::kBetweenTokens : state_;
    case State::kEscapeString:
      if (c == '\\') {
        return State::kAfterBackslash;
      }
      return c == '\'' ? State::kAfterEscapeString : state_;
    case State::kAfterBackslash:
      return State::kEscapeString;
    case State::kAfterEscapeString:
      return c == '\'' ? State::kEscapeString : StartToken(c);
    case State::kDollarTag:
      return StepDollarTag(c);
    case State::kDollarQuoted:
      return StepDollarQuoted(c);
  }
  return StartToken(c);
}

StatementSplitter::State StatementSplitter::StartToken(char c) {
  if (c == '-' || c == '/') {
    return c == '-' ? State::kAfterDash : State::kAfterSlash;
  }
  if (c == utf8::kByteOrderMark[0]) {
    return State::kByteOrderMark;
  }
  has_token_ = has_token_ || !grammar::IsSpace(c);
  switch (c) {
    case '\'':
    case '"':
      quote_ = c;
      return State::kQuoted;
    case 'e':
    case 'E':
      return State::kLoneE;
    case '$':
      dollar_tag_.clear();
      return State::kDollarTag;
    default:
      return grammar::StartsWord(c) ? State::kWord : State::kBetweenTokens;
  }
}

StatementSplitter::State StatementSplitter::StepByteOrderMark(char c) {
  const size_t seen = partial_.back() == utf8::kByteOrderMark[0] ? 1 : 2;
  if (c == utf8::kByteOrderMark[seen]) {
    return seen == 1 ? state_ : State::kBetweenTokens;
  }
  has_token_ = true;
  return grammar::ContinuesWord(c) ? State::kWord : StartToken(c);
}

StatementSplitter::State StatementSplitter::StepBlockComment(char c) {
  const char previous = std::exchange(previous_in_comment_, c);
  const bool opens = previous == '/' && c == '*';
  if (opens || (previous == '*' && c == '/')) {
    comment_depth_ = opens ? comment_depth_ + 1 : comment_depth_ - 1;
    previous_in_comment_ = '\0';
  }
  return comment_depth_ == 0 ? State::kBetweenTokens : state_;
}

StatementSplitter::State StatementSplitter::StepDollarTag(char c) {
  if (c == '$') {
    after_dollar_.reset();
    return State::kDollarQuoted;
  }
  if (dollar_tag_.empty() ? grammar::StartsWord(c) : grammar::ContinuesWord(c)) {
    dollar_tag_ += c;
    return state_;
  }
  return StartToken(c);
}

StatementSplitter::State StatementSplitter::StepDollarQuoted(char c) {
  if (c != '$') {
    return state_;
  }
  if (after_dollar_ && std::string_view(partial_).substr(*after_dollar_) == dollar_tag_) {
    return State::kBetweenTokens;
  }
  after_dollar_ = partial_.size() + 1;
  return state_;
}

}  // namespace tuff
