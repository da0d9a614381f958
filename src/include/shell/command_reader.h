#pragma once

#include <deque>
#include <optional>
#include <string>
#include <string_view>

#include "sql/parser/statement_splitter.h"

namespace tuff::shell {

/// A statement from its first token on, or a line that starts with a backslash.
struct Command {
  std::string text;
  size_t line = 1;  ///< On which `text` starts.

  bool IsMeta() const { return text.starts_with('\\'); }
  /// The line on which a byte of `text` is.
  size_t LineAt(size_t position) const;
};

/// Cuts input that arrives in pieces into commands. A statement is ready when its `;` has come, and
/// a meta-command when its line has ended. Empty statements are dropped.
class CommandReader {
 public:
  void Append(std::string_view text);

  /// The input has ended, so what is left is a command too.
  void Finish();

  std::optional<Command> Take();

  /// Whether a statement has begun and not ended.
  bool IsInStatement() const { return splitter_.HasPartial(); }

 private:
  /// `piece` has no line end but as its last character.
  void AppendWithinLine(std::string_view piece);
  void AddStatement(std::string_view text);
  void Add(std::string_view skipped, std::string_view command);

  StatementSplitter splitter_;
  std::optional<std::string> meta_;  ///< The meta-command whose line has not ended.
  bool line_is_blank_ = true;        ///< So far.
  size_t line_ = 1;                  ///< On which the text that waits starts.
  bool after_return_ = false;        ///< Whether a CR came just before that text.
  std::deque<Command> ready_;
};

}  // namespace tuff::shell
