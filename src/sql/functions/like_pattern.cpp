#include "sql/functions/like_pattern.h"

#include "common/error.h"
#include "common/text.h"
#include "sql/utf8.h"

namespace tuff {
namespace {

/// As `text.find(literal)`, but the last byte rules out most false starts without a call.
size_t FindLiteral(std::string_view text, std::string_view literal) {
  if (literal.empty() || literal.size() > text.size()) {
    return literal.empty() ? 0 : std::string_view::npos;
  }
  const size_t last = literal.size() - 1;
  const std::string_view starts = text.substr(0, text.size() - last);
  size_t at = starts.find(literal.front());
  while (at != std::string_view::npos &&
         (text[at + last] != literal.back() || !text.substr(at).starts_with(literal))) {
    at = starts.find(literal.front(), at + 1);
  }
  return at;
}

}  // namespace

LikePattern::LikePattern(std::string_view pattern, std::string_view escape, bool ignore_case)
    : segments_(1, Segment(1)), ignore_case_(ignore_case) {
  if (CountCharacters(escape) > 1) {
    throw Error(ErrorCode::kInvalidArgument, "ESCAPE takes one character, not '{}'",
                Abbreviate(escape));
  }
  while (!pattern.empty()) {
    std::string_view character = utf8::TakeCharacter(&pattern);
    const bool escaped = character == escape;
    if (escaped && pattern.empty()) {
      throw Error(ErrorCode::kInvalidArgument,
                  "a LIKE pattern cannot end with its escape character");
    }
    character = escaped ? utf8::TakeCharacter(&pattern) : character;
    Segment& segment = segments_.back();
    if (!escaped && character == "%") {
      segments_.emplace_back(1);
    } else if (!escaped && character == "_") {
      ++(segment.back().literal.empty() ? segment.back() : segment.emplace_back()).wildcards;
    } else {
      segment.back().literal += ignore_case ? utf8::ToLower(character) : std::string(character);
    }
  }
}

bool LikePattern::Matches(std::string_view text) const {
  return ignore_case_ ? MatchesExactCase(utf8::ToLower(text)) : MatchesExactCase(text);
}

bool LikePattern::MatchesExactCase(std::string_view text) const {
  const auto is_empty = [](const Segment& segment) {
    return segment.front().wildcards == 0 && segment.front().literal.empty();
  };
  if (!is_empty(segments_.front()) && !TakeFromStart(segments_.front(), &text)) {
    return false;
  }
  if (segments_.size() == 1) {
    return text.empty();
  }
  bool matches = is_empty(segments_.back()) || TakeFromEnd(segments_.back(), &text);
  for (size_t i = 1; matches && i + 1 < segments_.size(); ++i) {
    matches = TakeThroughFirst(segments_[i], &text);
  }
  return matches;
}

bool LikePattern::TakeFromStart(const Segment& segment, std::string_view* text) {
  for (const auto& [wildcards, literal] : segment) {
    for (size_t i = 0; i < wildcards; ++i) {
      if (text->empty()) {
        return false;
      }
      utf8::TakeCharacter(text);
    }
    if (!text->starts_with(literal)) {
      return false;
    }
    text->remove_prefix(literal.size());
  }
  return true;
}

bool LikePattern::TakeFromEnd(const Segment& segment, std::string_view* text) {
  for (size_t i = segment.size(); i-- > 0;) {
    if (!text->ends_with(segment[i].literal)) {
      return false;
    }
    text->remove_suffix(segment[i].literal.size());
    for (size_t taken = 0; taken < segment[i].wildcards; ++taken) {
      if (text->empty()) {
        return false;
      }
      utf8::TakeLastCharacter(text);
    }
  }
  return true;
}

bool LikePattern::TakeThroughFirst(const Segment& segment, std::string_view* text) {
  for (std::string_view start = *text;; utf8::TakeCharacter(&start)) {
    if (segment.front().wildcards == 0) {
      const size_t found = FindLiteral(start, segment.front().literal);
      if (found == std::string_view::npos) {
        return false;
      }
      start.remove_prefix(found);
    }
    *text = start;
    if (TakeFromStart(segment, text)) {
      return true;
    }
    if (start.empty()) {
      return false;
    }
  }
}

}  // namespace tuff
