#include "shell/line_editor.h"

#include <langinfo.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <clocale>
#include <cstdio>
#include <iostream>

#include "common/text.h"
#include "shell/terminal_text.h"

namespace tuff::shell {
namespace {

constexpr int kHistoryEntries = 1000;

/// libedit drops the keys that the locale cannot spell, and SQL text is UTF-8 in any locale.
EditLine* StartEditLine() {
  std::setlocale(LC_CTYPE, "");
  if (std::string_view(nl_langinfo(CODESET)) != "UTF-8") {
    std::setlocale(LC_CTYPE, "C.UTF-8");
  }
  return el_init("tuff", stdin, stdout, stderr);
}

/// Keys that are waiting already were pasted, not typed.
bool MoreKeysAreWaiting() {
  pollfd input{.fd = STDIN_FILENO, .events = POLLIN, .revents = 0};
  return poll(&input, 1, 0) > 0;
}

}  // namespace

LineEditor::LineEditor(std::string history_path, Completer complete)
    : history_path_(std::move(history_path)),
      complete_(std::move(complete)),
      history_(history_init(), history_end),
      editor_(StartEditLine(), el_end) {
  if (!history_ || !editor_) {
    throw std::bad_alloc();
  }
  HistEvent event;
  history(history_.get(), &event, H_SETSIZE, kHistoryEntries);
  history(history_.get(), &event, H_SETUNIQUE, 1);
  history(history_.get(), &event, H_LOAD, history_path_.c_str());

  EditLine* editor = editor_.get();
  el_set(editor, EL_CLIENTDATA, this);
  el_set(editor, EL_EDITOR, "emacs");
  el_set(editor, EL_SIGNAL, 1);  // Restores the terminal on Ctrl-Z, and follows its size.
  el_set(editor, EL_PROMPT, GetPrompt);
  el_set(editor, EL_HIST, history, history_.get());
  el_set(editor, EL_ADDFN, "complete", "Complete the word", OnTab);
  el_set(editor, EL_BIND, "^I", "complete", nullptr);
  el_set(editor, EL_BIND, "^R", "em-inc-search-prev", nullptr);
  el_set(editor, EL_BIND, "^W", "ed-delete-prev-word", nullptr);
  el_set(editor, EL_BIND, "\\e[3~", "ed-delete-next-char", nullptr);
  el_source(editor, nullptr);  // The user's ~/.editrc.
}

std::optional<std::string> LineEditor::ReadLine(std::string prompt) {
  prompt_ = std::move(prompt);
  int count = 0;
  const char* line = el_gets(editor_.get(), &count);
  if (count < 0 && errno == EINTR) {
    return "";
  }
  return line == nullptr || count <= 0 ? std::nullopt : std::optional<std::string>(line);
}

void LineEditor::Remember(const std::string& entry) {
  HistEvent event;
  history(history_.get(), &event, H_ENTER, entry.c_str());
  if (!history_path_.empty()) {
    history(history_.get(), &event, H_SAVE, history_path_.c_str());
  }
}

LineEditor& LineEditor::Of(EditLine* editor) {
  void* self = nullptr;
  el_get(editor, EL_CLIENTDATA, &self);
  return *static_cast<LineEditor*>(self);
}

char* LineEditor::GetPrompt(EditLine* editor) { return Of(editor).prompt_.data(); }

unsigned char LineEditor::OnTab(EditLine* editor, int /*key*/) {
  try {
    return Of(editor).CompleteWord();
  } catch (const std::exception&) {
    return CC_ERROR;  // A beep. No exception may pass through libedit, which is C.
  }
}

unsigned char LineEditor::CompleteWord() {
  const LineInfo* info = el_line(editor_.get());
  const std::string line(info->buffer, info->cursor);
  if (Trim(line).empty() || MoreKeysAreWaiting()) {
    el_insertstr(editor_.get(), "\t");
    return CC_REFRESH;
  }

  const Completion completion = complete_(line);
  if (completion.words.empty()) {
    return CC_ERROR;
  }
  const std::string start = completion.CommonStart();
  if (completion.words.size() > 1 && start.size() <= completion.typed) {
    std::cout << "\n" << Join(completion.words, EscapeControls, "  ") << std::endl;
    return CC_REDISPLAY;
  }
  const size_t typed =
      CountCharacters(std::string_view(line).substr(line.size() - completion.typed));
  el_deletestr(editor_.get(), static_cast<int>(typed));
  el_insertstr(editor_.get(), (completion.words.size() == 1 ? start + " " : start).c_str());
  return CC_REFRESH;
}

}  // namespace tuff::shell
