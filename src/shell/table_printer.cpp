#include "shell/table_printer.h"

#include <algorithm>

#include "common/format.h"
#include "common/text.h"
#include "shell/terminal_text.h"

namespace tuff::shell {
namespace {

constexpr size_t kTableBatchRows = 1000;
constexpr size_t kTableBatchBytes = size_t{4} << 20;
/// A longer value overflows its column, so that it does not pad every other row.
constexpr size_t kWidestColumn = 200;
/// Nothing is aligned after the last column, whose width only sets the length of the rule.
constexpr size_t kWidestLastColumn = 72;

}  // namespace

void TablePrinter::Begin(const Schema& schema) {
  schema_ = schema;
  widths_.assign(schema.Size(), 0);
  heading_.clear();
  heading_due_ = true;
  batch_.clear();
  batch_bytes_ = 0;
  row_count_ = 0;
  for (const Column& column : schema) {
    AddCell(column.name, &heading_);
  }
}

void TablePrinter::Row(const Tuple& row) {
  Line& line = batch_.emplace_back();
  for (const Value& value : row) {
    AddCell(value.ToString(), &line);
  }
  ++row_count_;
  if (batch_.size() == kTableBatchRows || batch_bytes_ >= kTableBatchBytes) {
    WriteBatch();
  }
}

void TablePrinter::End() {
  WriteBatch();
  Write(fmt::format("({})\n", Counted(row_count_, "row")));
}

void TablePrinter::Count(int64_t count) {
  if (confirms_) {
    Write(count == 0 ? "OK\n" : fmt::format("OK, {}\n", Counted(count, "row")));
  }
}

void TablePrinter::WriteBatch() {
  if (std::exchange(heading_due_, false)) {
    Write(FormatTableLine(schema_, heading_, widths_) + FormatTableRule(widths_));
  }
  for (const Line& line : batch_) {
    Write(FormatTableLine(schema_, line, widths_));
  }
  batch_.clear();
  batch_bytes_ = 0;
}

void TablePrinter::AddCell(std::string_view text, Line* line) {
  std::string escaped = EscapeControls(text);
  const size_t column = line->size();
  const size_t width = DisplayWidth(escaped);
  const size_t room =
      std::min(width, column + 1 == widths_.size() ? kWidestLastColumn : kWidestColumn);
  if (room > widths_[column]) {
    widths_[column] = room;
    heading_due_ = true;
  }
  batch_bytes_ += escaped.size();
  line->push_back({std::move(escaped), width});
}

}  // namespace tuff::shell
