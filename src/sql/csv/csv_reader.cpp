#include "sql/csv/csv_reader.h"

#include "common/error.h"
#include "type/value.h"

namespace tuff {

CsvReader::CsvReader(TextSource source, CsvDialect dialect)
    : source_(std::move(source)), dialect_(std::move(dialect)) {
  for (const char c : {dialect_.delimiter, dialect_.quote, '\n', '\r', '\0'}) {
    plain_stops_[static_cast<uint8_t>(c)] = true;
  }
  for (const char c : {dialect_.quote, dialect_.escape, '\n', '\r'}) {
    quoted_stops_[static_cast<uint8_t>(c)] = true;
  }
}

const CsvRecord* CsvReader::Next() {
  text_.clear();
  ends_.clear();
  record_.clear();
  field_start_ = 0;
  field_ = {.text = {}, .quoted = false, .line = line_};
  if (Peek() == kEnd) {
    return nullptr;
  }
  if (TakePlainLine()) {
    return &record_;
  }

  for (bool more = true; more; more = Take(dialect_.delimiter)) {
    if (record_.size() == kMaxCsvFields) {
      throw Error(ErrorCode::kLimitExceeded, "a row has over {} fields", kMaxCsvFields);
    }
    ReadField();
    record_.push_back(field_);
    ends_.push_back(text_.size());
  }
  ++line_;
  field_start_ = text_.size();
  field_.line = line_;
  Take('\r');
  Take('\n');

  // Only now does `text_` stay where it is.
  for (size_t i = 0, start = 0; i < record_.size(); start = ends_[i++]) {
    record_[i].text = std::string_view(text_.data() + start, ends_[i] - start);
  }
  return &record_;
}

bool CsvReader::TakePlainLine() {
  const std::string_view rest = unread_;
  for (size_t start = 0, end = 0; record_.size() < kMaxCsvFields; start = ++end) {
    while (end < rest.size() && !plain_stops_[static_cast<uint8_t>(rest[end])]) {
      ++end;
    }
    if (end == rest.size()) {
      break;
    }
    record_.push_back({rest.substr(start, end - start), false, line_});
    if (rest[end] == dialect_.delimiter) {
      continue;
    }
    const size_t newline = rest[end] == '\r' ? end + 1 : end;
    if (newline == rest.size() || rest[newline] != '\n') {
      break;
    }
    unread_.remove_prefix(newline + 1);
    ++line_;
    return true;
  }
  record_.clear();
  return false;
}

CsvField CsvReader::GetUnfinishedField() const {
  return {std::string_view(text_).substr(field_start_), field_.quoted, field_.line};
}

int CsvReader::Peek() {
  if (unread_.empty()) [[unlikely]] {
    // One more byte than a text can hold leaves room for a formula's guard.
    if (text_.size() - field_start_ > kMaxTextBytes + 1) {
      throw Error(ErrorCode::kLimitExceeded, "the field is over the limit of {} MiB{}",
                  kMaxTextBytes >> 20, field_.quoted ? "; is its closing quote missing?" : "");
    }
    unread_ = source_();
    if (unread_.empty()) {
      return kEnd;
    }
  }
  return static_cast<uint8_t>(unread_.front());
}

bool CsvReader::Take(char c) {
  const bool found = Peek() == c;
  unread_.remove_prefix(found ? 1 : 0);
  return found;
}

int CsvReader::CopyUntil(const StopSet& stops) {
  int next = Peek();
  for (; next != kEnd && !stops[next]; next = Peek()) {
    size_t count = 1;
    while (count < unread_.size() && !stops[static_cast<uint8_t>(unread_[count])]) {
      ++count;
    }
    text_.append(unread_.data(), count);
    unread_.remove_prefix(count);
  }
  return next;
}

void CsvReader::ReadField() {
  field_start_ = text_.size();
  field_ = {.text = {}, .quoted = false, .line = line_};
  int next = CopyUntil(plain_stops_);
  if (next == dialect_.quote && text_.find_first_not_of(' ', field_start_) == std::string::npos) {
    text_.resize(field_start_);
    ReadQuoted();
    return;
  }
  for (; next == dialect_.quote; next = CopyUntil(plain_stops_)) {
    Take(dialect_.quote);
    text_ += dialect_.quote;
  }
  if (next == '\0') {
    throw Error(ErrorCode::kInvalidArgument,
                "a zero byte is not text; if the file is UTF-16 or UTF-32, give its ENCODING");
  }
}

void CsvReader::ReadQuoted() {
  const char quote = dialect_.quote;
  field_.quoted = true;
  Take(quote);
  while (true) {
    const int next = CopyUntil(quoted_stops_);
    if (next == kEnd) {
      throw Error(ErrorCode::kInvalidArgument,
                  "the quote that opens this field is never closed; add the closing {}", quote);
    }
    const auto c = static_cast<char>(next);
    Take(c);
    if (c == dialect_.escape && Take(quote)) {
      text_ += quote;
      continue;
    }
    if (c == quote) {
      break;
    }
    text_ += c;
    if (c == dialect_.escape) {
      Take(c);
    } else if (c == '\n' || Peek() != '\n') {
      ++line_;
    }
  }

  while (dialect_.delimiter != ' ' && Take(' ')) {
  }
  const int next = Peek();
  if (next != dialect_.delimiter && next != '\n' && next != '\r' && next != kEnd) {
    throw Error(ErrorCode::kInvalidArgument,
                "text follows the closing quote on line {}; write a quote inside a field as {}{}, "
                "or give the file's ESCAPE or DELIMITER",
                line_, dialect_.escape, quote);
  }
}

}  // namespace tuff
