#include "sql/copy/row_reader.h"

#include <algorithm>
#include <numeric>

#include "common/error.h"
#include "common/text.h"
#include "sql/copy/delimiter_guess.h"
#include "sql/copy/field_parser.h"
#include "sql/copy/header_row.h"

namespace tuff {
namespace {

constexpr size_t kBytesToGuessFrom = size_t{64} << 10;

}  // namespace

RowReader::RowReader(TextReader::ByteSource source, Schema columns, CopyOptions options)
    : text_(std::move(source), {.encoding = options.encoding}),
      columns_(std::move(columns)),
      options_(std::move(options)),
      column_of_field_(columns_.Size()) {
  std::iota(column_of_field_.begin(), column_of_field_.end(), 0);
}

bool RowReader::Next(Tuple* row) {
  if (!records_) {
    Start();
  }
  const CsvRecord* record = NextRecord();
  while (record != nullptr && IsFiller(*record)) {
    record = NextRecord();
  }
  if (record == nullptr) {
    return false;
  }
  CheckIsRow(*record);

  row->Resize(columns_.Size());
  for (size_t i = 0; i < column_of_field_.size(); ++i) {
    CsvField field = (*record)[i];
    if (space_after_delimiter_ && i > 0 && !field.quoted && field.text.starts_with(' ')) {
      field.text.remove_prefix(1);
    }
    field_ = i;
    line_ = field.line;
    const size_t column = column_of_field_[i];
    ParseField(field, columns_[column].type, options_, &(*row)[column]);
  }
  field_.reset();
  line_ = record->front().line;
  return true;
}

std::string RowReader::DescribePlace() const {
  std::string place = fmt::format("line {}", line_);
  if (field_) {
    place += fmt::format(", column {}", *field_ + 1);
    if (*field_ < column_of_field_.size()) {
      place += fmt::format(" ({})", columns_[column_of_field_[*field_]].name);
    }
  }
  return place;
}

void RowReader::Start() {
  const std::string_view head = text_.Preview(kBytesToGuessFrom).substr(0, kBytesToGuessFrom);
  const std::optional<char> declared = FindDeclaredDelimiter(head);
  if (!options_.delimiter_stated) {
    options_.dialect.delimiter = declared ? *declared : GuessDelimiter(head, columns_, options_);
  }
  records_.emplace([this] { return text_.Next(); }, options_.dialect);
  if (declared) {
    NextRecord();
  }

  if (options_.header == CopyHeader::kAbsent || options_.header == CopyHeader::kSkip) {
    possible_headers_ = 0;
  }
  if (options_.header == CopyHeader::kUnstated || options_.header == CopyHeader::kAbsent) {
    return;
  }
  const CsvRecord* header = NextRecord();
  while (header != nullptr && (CountFields(*header, 0) == 0 || IsBlankLine(*header))) {
    header = NextRecord();
  }
  if (header != nullptr && options_.header != CopyHeader::kSkip) {
    column_of_field_ = MatchHeader(*header, columns_, options_);
    space_after_delimiter_ = HasSpacesAfterDelimiters(*header, columns_);
    if (NamesTheColumns(*header, columns_)) {
      possible_headers_ = 0;
    }
  }
}

const CsvRecord* RowReader::NextRecord() {
  try {
    const CsvRecord* record = records_->Next();
    line_ = record == nullptr ? line_ : record->front().line;
    return record;
  } catch (const Error& error) {
    const CsvField unfinished = records_->GetUnfinishedField();
    line_ = unfinished.line;
    field_ = records_->CountFinishedFields();
    if (unfinished.text.empty()) {
      throw;
    }
    const std::string_view start = unfinished.text.substr(0, unfinished.text.find_first_of("\r\n"));
    throw Error(error.GetCode(), "in the field that starts '{}', {}", Abbreviate(start, 40),
                error.what());
  }
}

bool RowReader::IsFiller(const CsvRecord& record) const {
  const auto is_empty = [](const CsvField& field) { return !field.quoted && field.text.empty(); };
  if (!std::all_of(record.begin(), record.end(), is_empty)) {
    return columns_.Size() > 1 && IsBlankLine(record);
  }
  // COPY TO writes a row of NULLs this way, so it is one wherever it could be.
  const auto is_nullable = [](const Column& column) { return column.nullable; };
  return record.size() < columns_.Size() || !options_.dialect.null.empty() ||
         !std::all_of(columns_.begin(), columns_.end(), is_nullable);
}

void RowReader::CheckIsRow(const CsvRecord& record) {
  const size_t wanted = columns_.Size();
  const size_t count = CountFields(record, wanted);
  if (count < wanted) {
    field_ = count;
    throw Error(ErrorCode::kInvalidArgument,
                "the row ends after '{}', with {} of {} fields; add the rest, even if empty, or "
                "give the file's DELIMITER",
                Abbreviate(record.back().text), count, wanted);
  }
  if (count > wanted) {
    field_ = count - 1;
    throw Error(ErrorCode::kInvalidArgument,
                "the row goes on to '{}', with {} fields for {}; put quotes around any "
                "value that contains the delimiter",
                Abbreviate(record[count - 1].text), count, Counted(wanted, "column"));
  }
  if (possible_headers_ == 0) {
    return;
  }
  --possible_headers_;
  if (NamesTheColumns(record, columns_)) {
    throw Error(ErrorCode::kInvalidArgument, "this row holds the names of the columns; {}",
                options_.header == CopyHeader::kUnstated
                    ? "give HEADER if it is a header, or HEADER false if it is data"
                    : "remove the title above it, or give HEADER skip if it is data");
  }
}

}  // namespace tuff
