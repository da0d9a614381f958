#pragma once

#include <string>

#include "shell/printer.h"
#include "sql/csv/csv_writer.h"

namespace tuff::shell {

/// Rows as `COPY ... TO (HEADER)` writes them. Other statements print nothing.
class CsvPrinter : public Printer {
 public:
  using Printer::Printer;

  void Begin(const Schema& schema) override { AppendCsvHeader(schema, dialect_, &unwritten_); }

  void Row(const Tuple& row) override {
    AppendCsvRow(row, dialect_, &unwritten_);
    End();
  }

  void End() override {
    Write(unwritten_);
    unwritten_.clear();
  }

  bool Abandon(std::string_view /*message*/) override {
    unwritten_.clear();
    return false;
  }

 private:
  CsvDialect dialect_;
  std::string unwritten_;  ///< The header waits here until the query has shown that it runs.
};

}  // namespace tuff::shell
