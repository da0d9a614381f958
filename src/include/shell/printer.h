#pragma once

#include <cstdint>
#include <ostream>
#include <string_view>

#include "type/schema.h"

namespace tuff::shell {

/// Shows what statements give, in one of the shell's formats. A statement is reported as
///
///   Count   |   Begin Row... End   |   [Begin Row...] Abandon
///
/// No printer holds more than a bounded part of a result.
class Printer {
 public:
  explicit Printer(std::ostream* output) : output_(output) {}
  Printer(const Printer&) = delete;
  Printer& operator=(const Printer&) = delete;
  virtual ~Printer() = default;

  virtual void Begin(const Schema& schema) = 0;
  virtual void Row(const Tuple& row) = 0;
  virtual void End() {}
  virtual void Count(int64_t /*count*/) {}

  /// The statement failed. Returns whether the format has a place for `message`, and showed it.
  virtual bool Abandon(std::string_view /*message*/) { return false; }

  /// A connection's statement is "waiting" or has "resumed". Returns as Abandon does.
  virtual bool Announce(std::string_view /*state*/, std::string_view /*connection*/) {
    return false;
  }

 protected:
  void Write(std::string_view text) { *output_ << text; }

 private:
  std::ostream* output_;
};

}  // namespace tuff::shell
