#include "shell/command_reader.h"

#include <algorithm>
#include <utility>

#include "common/text.h"
#include "sql/parser/characters.h"

namespace tuff::shell {
namespace {

/// Lines end in LF, CRLF or CR. `*after_return` carries a CR from one call to the next.
size_t CountLineEnds(std::string_view text, bool* after_return) {
  size_t count = 0;
  for (const char c : text) {
    count += c == '\r' || (c == '\n' && !*after_return) ? 1 : 0;
    *after_return = c == '\r';
  }
  return count;
}

/// Where the first token is, after white space and comments. An open comment counts as one.
size_t FindFirstToken(std::string_view text) {
  size_t depth = 0;
  size_t comment_start = 0;
  size_t at = 0;
  while (at < text.size()) {
    const std::string_view pair = text.substr(at, 2);
    if (pair == "/*") {
      comment_start = depth++ == 0 ? at : comment_start;
      at += 2;
    } else if (depth > 0 && pair == "*/") {
      --depth;
      at += 2;
    } else if (depth > 0 || grammar::IsSpace(text[at])) {
      ++at;
    } else if (pair == "--") {
      at = std::min(text.find_first_of("\r\n", at), text.size());
    } else {
      break;
    }
  }
  return depth > 0 ? comment_start : at;
}

}  // namespace

size_t Command::LineAt(size_t position) const {
  bool after_return = false;
  return line + CountLineEnds(std::string_view(text).substr(0, position), &after_return);
}

void CommandReader::Append(std::string_view text) {
  while (!text.empty()) {
    const size_t size = std::min(text.find_first_of("\r\n"), text.size() - 1) + 1;
    AppendWithinLine(text.substr(0, size));
    text.remove_prefix(size);
  }
}

void CommandReader::Finish() {
  if (meta_) {
    Append("\n");
  }
  AddStatement(splitter_.TakeRest());
}

std::optional<Command> CommandReader::Take() {
  if (ready_.empty()) {
    return std::nullopt;
  }
  Command command = std::move(ready_.front());
  ready_.pop_front();
  return command;
}

void CommandReader::AppendWithinLine(std::string_view piece) {
  if (!meta_ && line_is_blank_ && Trim(piece).starts_with('\\') && !splitter_.HasPartial()) {
    Add(splitter_.TakeRest(), "");
    meta_.emplace();
  }
  const bool ends_line = grammar::IsLineEnd(piece.back());
  line_is_blank_ = ends_line || (line_is_blank_ && Trim(piece).empty());

  if (!meta_) {
    splitter_.Append(piece);
    while (const std::optional<std::string> statement = splitter_.TakeStatement()) {
      AddStatement(*statement);
    }
    return;
  }
  *meta_ += piece;
  if (ends_line) {
    Add("", Trim(*meta_));
    Add(piece.substr(piece.size() - 1), "");
    meta_.reset();
  }
}

void CommandReader::AddStatement(std::string_view text) {
  const size_t start = FindFirstToken(text);
  Add(text.substr(0, start), text.substr(start));
}

void CommandReader::Add(std::string_view skipped, std::string_view command) {
  line_ += CountLineEnds(skipped, &after_return_);
  if (!command.empty() && command != ";") {
    ready_.push_back({std::string(Trim(command)), line_});
  }
  line_ += CountLineEnds(command, &after_return_);
}

}  // namespace tuff::shell
