#pragma once

#include <histedit.h>

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "shell/completion.h"

namespace tuff::shell {

/// Reads lines from the terminal through libedit, with editing, history and completion.
class LineEditor {
 public:
  /// Is given the line up to the cursor.
  using Completer = std::function<Completion(std::string_view)>;

  /// With an empty `history_path`, the history is not kept.
  LineEditor(std::string history_path, Completer complete);
  LineEditor(const LineEditor&) = delete;
  LineEditor& operator=(const LineEditor&) = delete;

  /// The line with its line end; empty if a signal came first, and nothing after Ctrl-D.
  std::optional<std::string> ReadLine(std::string prompt);

  void Remember(const std::string& entry);

 private:
  static LineEditor& Of(EditLine* editor);
  static char* GetPrompt(EditLine* editor);
  static unsigned char OnTab(EditLine* editor, int key);
  unsigned char CompleteWord();

  std::string history_path_;
  Completer complete_;
  std::string prompt_;
  std::unique_ptr<History, decltype(&history_end)> history_;
  std::unique_ptr<EditLine, decltype(&el_end)> editor_;
};

}  // namespace tuff::shell
