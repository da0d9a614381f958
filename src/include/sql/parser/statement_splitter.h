#pragma once

#include <deque>
#include <optional>
#include <string>
#include <string_view>

namespace tuff {

/// Cuts text that arrives in pieces into statements, at each `;` that is not in quotes or a
/// comment. A piece may end anywhere. Each byte is looked at once, and nothing is ever refused:
/// that is left to the parser.
class StatementSplitter {
 public:
  void Append(std::string_view text);

  /// The next whole statement, from the end of the one before through its own `;`.
  std::optional<std::string> TakeStatement();

  /// Whether anything but white space and comments waits to be taken. An open `/*` counts.
  bool HasPartial() const;

  /// All the text that waits, for the end of the input. The splitter is then as new.
  std::string TakeRest();

 private:
  enum class State {
    kBetweenTokens,
    kByteOrderMark,  ///< Or a letter that starts as one does.
    kWord,
    kLoneE,       ///< A word that so far is "E", which may open E'...'.
    kAfterDash,   ///< May become `--`.
    kAfterSlash,  ///< May become `/*`.
    kLineComment,
    kBlockComment,
    kQuoted,  ///< In '...' or "...". A doubled quote closes it and opens it again.
    kEscapeString,
    kAfterBackslash,
    kAfterEscapeString,
    kDollarTag,  ///< After `$`, which may open $tag$...$tag$.
    kDollarQuoted,
  };

  /// Each returns the state after `c`.
  State Step(char c);
  State StartToken(char c);
  State StepByteOrderMark(char c);
  State StepBlockComment(char c);
  State StepDollarTag(char c);
  State StepDollarQuoted(char c);

  std::deque<std::string> whole_;
  std::string partial_;
  bool has_token_ = false;  ///< In `partial_`.

  State state_ = State::kBetweenTokens;
  char quote_ = '\0';
  size_t comment_depth_ = 0;
  char previous_in_comment_ = '\0';
  std::string dollar_tag_;
  std::optional<size_t> after_dollar_;  ///< Where in `partial_` a closing tag would start.
};

}  // namespace tuff
