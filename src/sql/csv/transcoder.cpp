#include "sql/csv/transcoder.h"

#include <array>
#include <cerrno>
#include <cstdint>

#include "common/error.h"
#include "common/text.h"

namespace tuff {
namespace {

/// PostgreSQL's WIN1252, UTF8 and EUC_JP are iconv's CP1252, UTF-8 and EUC-JP.
std::string IconvName(std::string_view encoding) {
  std::string name = ToLowerAscii(encoding);
  if (name.starts_with("win") && !name.starts_with("windows")) {
    name.replace(0, 3, "cp");
  }
  if (name.starts_with("utf") && name.find_first_of("-_") == std::string::npos) {
    name.insert(3, 1, '-');
  }
  for (char& c : name) {
    c = c == '_' ? '-' : c;
  }
  return name;
}

iconv_t OpenIconv(std::string_view from, std::string_view to) {
  const std::string_view foreign = from == "UTF-8" ? to : from;
  // To iconv, no name means the locale's encoding, and a slash asks it to drop characters.
  if (!foreign.empty() && foreign.find('/') == std::string_view::npos) {
    iconv_t converter = iconv_open(IconvName(to).c_str(), IconvName(from).c_str());
    if (reinterpret_cast<intptr_t>(converter) != -1) {
      return converter;
    }
  }
  throw Error(ErrorCode::kInvalidArgument,
              "there is no encoding '{}'; common ones are UTF-8, UTF-16, Windows-1252 and Latin1",
              Abbreviate(foreign));
}

}  // namespace

Transcoder::Transcoder(std::string_view from, std::string_view to)
    : converter_(OpenIconv(from, to)) {}

Transcoder::~Transcoder() { iconv_close(converter_); }

bool Transcoder::Convert(std::string_view* input, std::string* output) {
  std::array<char, 16384> piece;
  while (!input->empty()) {
    char* source = const_cast<char*>(input->data());  // iconv does not write to it.
    size_t unread = input->size();
    char* end = piece.data();
    size_t room = piece.size();
    const bool stopped = iconv(converter_, &source, &unread, &end, &room) == SIZE_MAX;
    const int cause = errno;
    output->append(piece.data(), end);
    input->remove_prefix(input->size() - unread);
    if (stopped && cause != E2BIG) {
      return cause == EINVAL;  // The input ends inside a character.
    }
  }
  return true;
}

}  // namespace tuff
