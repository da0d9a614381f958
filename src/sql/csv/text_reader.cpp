#include "sql/csv/text_reader.h"

#include <cstdint>

#include "common/error.h"
#include "common/text.h"
#include "sql/csv/encoding_clues.h"

namespace tuff {
namespace {

constexpr size_t kTextReadBytes = size_t{64} << 10;

constexpr std::string_view kMixedEncodingsFix =
    "so the file mixes encodings; save it again as UTF-8, or give its ENCODING";

}  // namespace

TextReader::TextReader(ByteSource source, Options options)
    : source_(std::move(source)), options_(std::move(options)) {}

std::string_view TextReader::Next() {
  if (Preview(1).empty() && !problem_.empty()) {
    throw Error(ErrorCode::kInvalidArgument, "{}", problem_);
  }
  returned_.swap(text_);
  text_.clear();
  return returned_;
}

std::string_view TextReader::Preview(size_t size) {
  while (text_.size() < size && problem_.empty() && !at_end_) {
    ReadBytes();
    DecodeMore();
  }
  return text_;
}

void TextReader::ReadBytes() {
  const size_t kept = bytes_.size();
  bytes_.resize(kept + kTextReadBytes);
  bytes_.resize(kept + source_(std::span(bytes_).subspan(kept)));
  at_end_ = bytes_.size() == kept;
}

void TextReader::DecodeMore() {
  if (mode_ == Mode::kAtStart) {
    ChooseMode();
  }
  std::string_view bytes = bytes_;
  if (mode_ == Mode::kAsciiSoFar) {
    TakeAscii(&bytes);
    if (CanJudge(bytes) && Utf8CharacterLength(bytes) > 0) {
      mode_ = Mode::kUtf8;
    } else if (CanJudge(bytes)) {
      UseEncoding("Windows-1252");
      mode_ = Mode::kGuessedWindows1252;
    }
  }
  if (mode_ == Mode::kUtf8) {
    TakeUtf8(&bytes);
  } else if (mode_ == Mode::kGuessedWindows1252) {
    TakeGuessedWindows1252(&bytes);
  } else if (mode_ == Mode::kTranscoded) {
    TakeTranscoded(&bytes);
  } else if (mode_ == Mode::kUnchecked) {
    text_ += std::exchange(bytes, {});
  }
  bytes_.erase(0, bytes_.size() - bytes.size());
}

void TextReader::ChooseMode() {
  // Two plain characters rule out every mark, so a short first line from a pipe is not held up.
  const auto starts_plainly = [&] {
    return bytes_.size() >= 2 && IsAscii(bytes_[0]) && bytes_[0] != '\0' && bytes_[1] != '\0';
  };
  while (!at_end_ && bytes_.size() < 4 && !starts_plainly()) {
    ReadBytes();
  }

  const std::optional<EncodingMark> mark = FindEncodingMark(bytes_);
  if (const std::string_view format = NameBinaryFormat(bytes_); !format.empty()) {
    problem_ = fmt::format("this file is not text: it is {}; save or unpack it as text", format);
  } else if (mark && (mark->size > 0 || !options_.encoding)) {
    bytes_.erase(0, mark->size);
    UseEncoding(mark->encoding);
  } else if (options_.encoding) {
    const bool lacks_byte_order = mark && ToLowerAscii(*options_.encoding).ends_with("16");
    UseEncoding(lacks_byte_order ? std::string(mark->encoding) : *options_.encoding);
  } else {
    mode_ = options_.check ? Mode::kAsciiSoFar : Mode::kUnchecked;
  }
}

void TextReader::UseEncoding(std::string_view encoding) {
  options_.encoding = std::string(encoding);
  if (const std::string name = ToLowerAscii(*options_.encoding);
      name == "utf-8" || name == "utf8") {
    mode_ = options_.check ? Mode::kUtf8 : Mode::kUnchecked;
  } else {
    transcoder_.emplace(name, "UTF-8");
    mode_ = Mode::kTranscoded;
  }
}

void TextReader::TakeAscii(std::string_view* bytes) {
  const size_t count = CountLeadingAscii(*bytes);
  if (count > 0) {
    last_ascii_ = (*bytes)[count - 1];
    text_ += bytes->substr(0, count);
    bytes->remove_prefix(count);
  }
}

void TextReader::TakeUtf8(std::string_view* bytes) {
  for (TakeAscii(bytes); CanJudge(*bytes); TakeAscii(bytes)) {
    const size_t length = Utf8CharacterLength(*bytes);
    if (length == 0) {
      problem_ = fmt::format(
          "byte 0x{:02X} is not UTF-8{}{}", static_cast<uint8_t>(bytes->front()),
          options_.encoding ? ", which the file is declared to be" : " but earlier text is, ",
          options_.encoding ? "; save it again as UTF-8" : kMixedEncodingsFix);
      return;
    }
    text_ += bytes->substr(0, length);
    bytes->remove_prefix(length);
  }
}

void TextReader::TakeGuessedWindows1252(std::string_view* bytes) {
  for (TakeAscii(bytes); CanJudge(*bytes); TakeAscii(bytes)) {
    if (const size_t length = Utf8CharacterLength(*bytes); length > 0) {
      problem_ = fmt::format("'{}' is UTF-8 but earlier text is not, {}", bytes->substr(0, length),
                             kMixedEncodingsFix);
      return;
    }
    std::string_view byte = bytes->substr(0, 1);
    if (IsUnlikeWindows1252(last_ascii_, *bytes) || !transcoder_->Convert(&byte, &text_)) {
      problem_ = fmt::format(
          "byte 0x{:02X} is not UTF-8, and the text does not look like Windows-1252; save the "
          "file as UTF-8, or give its ENCODING, such as 'Windows-1251' or 'Shift_JIS'",
          static_cast<uint8_t>(bytes->front()));
      return;
    }
    last_ascii_ = '\0';
    bytes->remove_prefix(1);
  }
}

void TextReader::TakeTranscoded(std::string_view* bytes) {
  if (!transcoder_->Convert(bytes, &text_)) {
    problem_ = fmt::format("byte 0x{:02X} does not start a character of {}; check the encoding",
                           static_cast<uint8_t>(bytes->front()), *options_.encoding);
  } else if (at_end_ && !bytes->empty()) {
    problem_ = fmt::format("the file ends inside a character of {}; it may have been cut short",
                           *options_.encoding);
  }
}

}  // namespace tuff
