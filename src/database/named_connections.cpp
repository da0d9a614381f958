#include "database/internal/named_connections.h"

#include <algorithm>
#include <cctype>

#include "database/internal/describe.h"
#include "database/internal/session.h"

namespace tuff {
namespace {

constexpr size_t kMaxNamedConnections = 64;
constexpr std::chrono::microseconds kSettlePollInterval{200};

}  // namespace

NamedConnections::NamedConnections(Database database) : database_(std::move(database)) {
  SwitchTo("tuff");
}

NamedConnections::~NamedConnections() {
  for (auto& [name, seat] : seats_) {
    seat.connection.Cancel();
  }
  for (auto& [name, seat] : seats_) {
    seat.parked = {};  // Waits for its thread.
  }
}

void NamedConnections::SwitchTo(std::string_view name) {
  const auto is_in_word = [](unsigned char c) { return std::isalnum(c) || c == '_' || c > 127; };
  if (name.empty() || !std::all_of(name.begin(), name.end(), is_in_word)) {
    throw Error(ErrorCode::kInvalidArgument, "a connection's name is one word, such as t1");
  }
  const std::string chosen(name);
  if (!seats_.contains(chosen)) {
    if (seats_.size() == kMaxNamedConnections) {
      throw Error(ErrorCode::kInvalidArgument, "there can be at most {} named connections",
                  kMaxNamedConnections);
    }
    seats_.emplace(chosen, Seat{database_.Connect(), {}});
  }
  current_ = chosen;
}

void NamedConnections::RequireNotParked() const {
  if (IsParked()) {
    throw Error(ErrorCode::kInvalidArgument,
                "the last statement of {} still waits: end the transaction that it waits for, or "
                "cancel it",
                current_);
  }
}

std::optional<QueryResult> NamedConnections::Execute(const std::string& sql) {
  RequireNotParked();
  Seat& seat = seats_.at(current_);
  if (seats_.size() == 1) {
    return seat.connection.Execute(sql);  // There is nobody to wait for.
  }
  seat.parked =
      std::async(std::launch::async, [&seat, sql] { return seat.connection.Execute(sql); });
  return seat.EndsWithoutWaiting() ? std::optional(seat.parked.get()) : std::nullopt;
}

TreeSketch NamedConnections::Sketch(std::string_view index) {
  Session& session = *GetCurrent().session_;
  TreeSketch sketch;
  session.Peek([&](Transaction* txn) {
    sketch = SketchIndex(session.GetSchema().GetCatalog(), txn, index);
  });
  return sketch;
}

void NamedConnections::CancelParked() {
  if (!IsParked()) {
    throw Error(ErrorCode::kInvalidArgument, "{} has no waiting statement", current_);
  }
  GetCurrent().Cancel();
  seats_.at(current_).parked.wait();
}

std::vector<std::string> NamedConnections::Settle() {
  // A statement that ends may release one that this pass has looked at already.
  std::vector<std::string> ended;
  for (size_t calm_passes = 0; calm_passes < 2; ++calm_passes) {
    for (const auto& [name, seat] : seats_) {
      const bool is_known = std::find(ended.begin(), ended.end(), name) != ended.end();
      if (seat.parked.valid() && !is_known && seat.EndsWithoutWaiting()) {
        ended.push_back(name);
        calm_passes = 0;
      }
    }
  }
  std::sort(ended.begin(), ended.end());
  return ended;
}

std::vector<std::string> NamedConnections::ListUnfinished() const {
  std::vector<std::string> names;
  for (const auto& [name, seat] : seats_) {
    if (seat.parked.valid() || seat.connection.InTransaction()) {
      names.push_back(name);
    }
  }
  return names;
}

bool NamedConnections::Seat::EndsWithoutWaiting() const {
  while (parked.wait_for(kSettlePollInterval) != std::future_status::ready) {
    if (connection.IsWaiting()) {
      return false;
    }
  }
  return true;
}

}  // namespace tuff
