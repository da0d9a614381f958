#pragma once

#include <string>

#include "shell/printer.h"

namespace tuff::shell {

/// One line of JSON for each statement. A result is held back until it is complete or long, so a
/// failure is nearly always just `{"error":...}`. After a long start it is one more member:
/// `{"columns":...,"rows":...,"error":...}`.
class JsonPrinter : public Printer {
 public:
  using Printer::Printer;

  void Begin(const Schema& schema) override;
  void Row(const Tuple& row) override;
  void End() override;
  void Count(int64_t count) override;
  bool Abandon(std::string_view message) override;
  bool Announce(std::string_view state, std::string_view connection) override;

 private:
  void FinishLine(std::string_view ending);

  std::string held_;
  bool has_rows_ = false;
  bool line_started_ = false;  ///< Whether some of this result has been written.
};

}  // namespace tuff::shell
