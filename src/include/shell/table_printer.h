#pragma once

#include <vector>

#include "shell/printer.h"
#include "type/row_table.h"

namespace tuff::shell {

/// Rows in aligned columns, with no value cut short. They are measured and written a batch at a
/// time; a batch that needs wider columns than those before repeats the heading.
class TablePrinter : public Printer {
 public:
  /// `confirms` is whether a statement without rows prints a line.
  TablePrinter(std::ostream* output, bool confirms) : Printer(output), confirms_(confirms) {}

  void Begin(const Schema& schema) override;
  void Row(const Tuple& row) override;
  void End() override;
  void Count(int64_t count) override;

  /// Writes the rows that wait, without the line that counts them.
  void WriteBatch();

 private:
  using Line = std::vector<TableCell>;

  void AddCell(std::string_view text, Line* line);

  bool confirms_;
  Schema schema_;
  Line heading_;
  bool heading_due_ = false;
  std::vector<size_t> widths_;
  std::vector<Line> batch_;
  size_t batch_bytes_ = 0;
  int64_t row_count_ = 0;
};

}  // namespace tuff::shell
