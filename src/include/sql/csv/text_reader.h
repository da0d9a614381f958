#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "sql/csv/transcoder.h"

namespace tuff {

/// Turns the bytes of a file, as people save it, into UTF-8. It reads no further than it must, so
/// it can follow a pipe.
///
/// A byte-order mark settles the encoding; failing that the caller, or the zero bytes of UTF-16.
/// In any other file the first character outside ASCII decides between UTF-8 and Windows-1252, and
/// the rest must agree with it.
class TextReader {
 public:
  /// Fills some of the buffer and returns how much, which is 0 only at the end.
  using ByteSource = std::function<size_t(std::span<char>)>;

  struct Options {
    std::optional<std::string> encoding = std::nullopt;
    /// If false, all but UTF-16 and UTF-32 is passed on as it is, for a later stage to check.
    bool check = true;
  };

  TextReader(ByteSource source, Options options);

  /// The next piece of text, valid until the next call; empty at the end. Throws kInvalidArgument
  /// on bytes that are not text, but only after all the text before them has been returned.
  std::string_view Next();

  /// What Next will return: at least `size` bytes, unless the text ends or goes wrong sooner.
  std::string_view Preview(size_t size);

 private:
  enum class Mode { kAtStart, kAsciiSoFar, kUtf8, kGuessedWindows1252, kTranscoded, kUnchecked };

  void ReadBytes();
  void DecodeMore();
  void ChooseMode();
  void UseEncoding(std::string_view encoding);

  // Each moves what it can from the front of `*bytes` to `text_`.
  void TakeAscii(std::string_view* bytes);
  void TakeUtf8(std::string_view* bytes);
  void TakeGuessedWindows1252(std::string_view* bytes);
  void TakeTranscoded(std::string_view* bytes);

  /// Whether enough of `bytes` is here to judge the character that it starts with.
  bool CanJudge(std::string_view bytes) const { return bytes.size() >= (at_end_ ? 1 : 4); }

  ByteSource source_;
  Options options_;
  Mode mode_ = Mode::kAtStart;
  std::optional<Transcoder> transcoder_;
  bool at_end_ = false;
  char last_ascii_ = '\0';  ///< The character before the undecoded bytes, if it is ASCII.

  std::string bytes_;     ///< Read, and not decoded yet.
  std::string text_;      ///< Decoded, and not returned yet.
  std::string returned_;  ///< What Next returned last.
  std::string problem_;   ///< Why the text stops after `text_`, if it does.
};

}  // namespace tuff
