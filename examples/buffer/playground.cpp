#include "examples/buffer/playground.h"

#include <algorithm>
#include <array>

#include "common/text.h"

namespace tuff::examples {
namespace {

constexpr size_t kFramesInARow = 4;

/// The two lines of a frame's box.
std::array<std::string, 2> Describe(FrameArray& frames, frame_id_t id) {
  if (id >= frames.Size() || frames.At(id)->GetPageId() == kNoPage) {
    return {"empty", ""};
  }
  const Frame& frame = *frames.At(id);
  return {fmt::format("page {} = {}", frame.GetPageId(), kNumberField.Get(frame.Data())),
          Counted(frame.PinCount(), "pin") + (frame.IsDirty() ? ", dirty" : "")};
}

}  // namespace

std::unique_ptr<Replacer> MakeNamedReplacer(std::string_view policy, size_t frame_count) {
  if (policy == "clock") {
    return MakeClockReplacer(frame_count);
  }
  if (policy == "leaderboard") {
    return MakeLeaderboardReplacer(frame_count);
  }
  for (size_t k = 1; k <= 9; ++k) {
    if (policy == fmt::format("lru-{}", k) || (policy == "lru" && k == 1)) {
      return MakeLruKReplacer(frame_count, k);
    }
  }
  throw Error(ErrorCode::kInvalidArgument,
              "there is no policy '{}'; choose clock, lru, lru-2 to lru-9, or leaderboard", policy);
}

Playground::Playground(std::string_view policy, size_t frame_count)
    : store_(kFirstPages, kMostPages - kFirstPages,
             [this](Transfer transfer, page_id_t page_id) { Watch(transfer, page_id); }),
      pool_(MakeBufferPool(&store_, frame_count, MakeNamedReplacer(policy, frame_count))) {}

void Playground::Fetch(page_id_t page_id) { pins_.emplace(page_id, pool_->Fetch(page_id)); }

void Playground::Release(page_id_t page_id) {
  const auto pin = pins_.find(page_id);
  if (pin == pins_.end()) {
    throw Error(ErrorCode::kInvalidArgument, "you hold no pin on page {}", page_id);
  }
  pins_.erase(pin);
}

int64_t Playground::Read(page_id_t page_id) {
  const ReadPageGuard page(pool_->Fetch(page_id));
  return kNumberField.Get(page.Data());
}

void Playground::Change(page_id_t page_id, int64_t number) {
  WritePageGuard page(pool_->Fetch(page_id));
  kNumberField.Set(page.MutableData(), number);
}

page_id_t Playground::Create() {
  if (LastPage() == kMostPages) {
    throw Error(ErrorCode::kLimitExceeded, "this store has room for only {} pages", kMostPages);
  }
  return pool_->Create(LastPage() + 1).GetPageId();
}

void Playground::Draw() {
  fmt::print("  {}\n", transfers_.empty() ? "No read or write."
                                          : "The pool " + JoinTexts(transfers_, ", then ") + ".");
  transfers_.clear();
  FrameArray& frames = pool_->GetFrames();
  for (size_t first = 0; first < frames.Capacity(); first += kFramesInARow) {
    std::array<std::string, 4> lines;
    for (size_t id = first; id < std::min(first + kFramesInARow, frames.Capacity()); ++id) {
      const auto [page, state] = Describe(frames, static_cast<frame_id_t>(id));
      lines[0] += fmt::format(" ┌─ frame {} {}┐", id, id < 10 ? "──────" : "─────");
      lines[1] += fmt::format(" │ {:<14} │", page);
      lines[2] += fmt::format(" │ {:<14} │", state);
      lines[3] += " └────────────────┘";
    }
    fmt::print(" {}\n", JoinTexts(lines, "\n "));
  }
}

void Playground::DrawStore() const {
  std::string pages;
  for (page_id_t page_id = 1; page_id <= LastPage(); ++page_id) {
    if (const std::optional<int64_t> number = store_.NumberOf(page_id)) {
      pages += fmt::format("  {}={}", page_id, *number);
    }
  }
  fmt::print("  Store:{}\n", pages);
}

void Playground::Watch(Transfer transfer, page_id_t page_id) {
  const std::string_view verb = transfer == Transfer::kRead ? "read" : "write";
  if (failing_.erase(transfer) > 0) {
    transfers_.push_back(fmt::format("fails to {} page {}", verb, page_id));
    throw Error(ErrorCode::kIo, "the store cannot {} page {}", verb, page_id);
  }
  transfers_.push_back(fmt::format("{}s page {}", verb, page_id));
}

}  // namespace tuff::examples
