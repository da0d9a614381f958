#include "shell/script.h"

#include <csignal>

#include "sql/csv/input_file.h"

namespace tuff::shell {

void ScriptRunner::Run(const TextReader::ByteSource& source, std::string_view name) {
  // The lexer checks the text, so that a stray byte fails only the statement that it is in.
  TextReader text(source, {.check = false});
  CommandReader commands;
  try {
    for (bool at_end = false; !at_end && !stopped_;) {
      const std::string_view piece = text.Next();
      commands.Append(piece);
      at_end = piece.empty();
      if (at_end) {
        commands.Finish();
      }
      for (auto command = commands.Take(); command && !stopped_; command = commands.Take()) {
        Note(shell_->Run(*command, name));
      }
    }
  } catch (const Error& unreadable) {
    shell_->ReportError(name, unreadable.what());
    Note(Shell::Outcome::kFailed);
  }
}

void ScriptRunner::RunText(std::string_view sql) {
  const auto read = [&](std::span<char> buffer) {
    const size_t count = sql.copy(buffer.data(), buffer.size());
    sql.remove_prefix(count);
    return count;
  };
  Run(read, "");
}

void ScriptRunner::RunFile(const std::string& path) {
  std::optional<InputFile> file;
  const auto read = [&](std::span<char> buffer) {
    if (!file) {
      file.emplace(path == "-" ? "/dev/stdin" : path);
    }
    return file->Read(buffer);
  };
  Run(read, path == "-" ? "<stdin>" : path);
}

void ScriptRunner::Note(Shell::Outcome outcome) {
  switch (outcome) {
    case Shell::Outcome::kDone:
      break;
    case Shell::Outcome::kFailed:
      exit_status_ = 1;
      stopped_ = !keep_going_;
      break;
    case Shell::Outcome::kInterrupted:
      exit_status_ = 128 + SIGINT;
      stopped_ = true;
      break;
    case Shell::Outcome::kQuit:
      stopped_ = true;
      break;
  }
}

}  // namespace tuff::shell
