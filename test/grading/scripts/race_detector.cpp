#include "grading/scripts/race_detector.h"

#include <algorithm>

namespace tuff::grading {
namespace {

constexpr size_t kWordBytes = 8;

/// The latest accesses to one aligned word. With more than fit, a race may be missed.
struct WordHistory {
  uintptr_t word;
  uint64_t generation;
  std::array<RaceDetector::Access, 8> accesses;
};

// A hash table that is emptied in one step, by starting a new generation. It is kept half empty.
constexpr size_t kHistorySlots = 8192;
std::array<WordHistory, kHistorySlots> histories;
uint64_t generation = 0;
size_t words_known = 0;

/// The word's slot, or else the free slot in which it belongs.
WordHistory& SlotOf(uintptr_t word) {
  size_t slot = word % kHistorySlots;
  while (histories[slot].generation == generation && histories[slot].word != word) {
    slot = (slot + 1) % kHistorySlots;
  }
  return histories[slot];
}

template <typename Clock>
void Join(Clock* into, const Clock& other) {
  for (size_t thread = 0; thread < other.size(); ++thread) {
    (*into)[thread] = std::max((*into)[thread], other[thread]);
  }
}

}  // namespace

RaceDetector::RaceDetector() {
  ++generation;
  words_known = 0;
  for (size_t thread = 0; thread < clocks_.size(); ++thread) {
    clocks_[thread][thread] = 1;
  }
}

void RaceDetector::Acquire(int thread, const void* object, bool is_shared) {
  const Released& released = ReleasedAt(object);
  Join(&clocks_[thread], released.by_writers);
  if (!is_shared) {
    Join(&clocks_[thread], released.by_readers);
  }
}

void RaceDetector::Release(int thread, const void* object, bool is_shared) {
  Released& released = ReleasedAt(object);
  Join(is_shared ? &released.by_readers : &released.by_writers, clocks_[thread]);
  ++clocks_[thread][thread];
}

std::optional<RaceDetector::Access> RaceDetector::Note(int thread, const void* address, size_t size,
                                                       bool writes, uint32_t note) {
  auto at = reinterpret_cast<uintptr_t>(address);
  for (const uintptr_t end = at + size; at < end;) {
    const size_t count = std::min<size_t>(end - at, kWordBytes - at % kWordBytes);
    const auto bytes = static_cast<uint8_t>(((1U << count) - 1) << (at % kWordBytes));
    const Access access{note, clocks_[thread][thread], static_cast<uint8_t>(thread), bytes, writes};
    if (const std::optional<Access> earlier = NoteInWord(at / kWordBytes, access)) {
      return earlier;
    }
    at += count;
  }
  return std::nullopt;
}

void RaceDetector::Forget(const void* address, size_t size) {
  const uintptr_t first = reinterpret_cast<uintptr_t>(address) / kWordBytes;
  for (uintptr_t word = first; word < first + size / kWordBytes; ++word) {
    if (WordHistory& history = SlotOf(word); history.generation == generation) {
      history.accesses = {};
    }
  }
}

RaceDetector::Released& RaceDetector::ReleasedAt(const void* object) {
  for (Released& released : released_) {
    if (released.object == object) {
      return released;
    }
  }
  return released_.emplace_back(Released{object});
}

std::optional<RaceDetector::Access> RaceDetector::NoteInWord(uintptr_t word, const Access& access) {
  WordHistory& history = SlotOf(word);
  if (history.generation != generation) {
    if (words_known == kHistorySlots / 2) {
      return std::nullopt;
    }
    ++words_known;
    history = {word, generation, {}};
  }
  Access* room = &history.accesses.back();
  for (Access& earlier : history.accesses) {
    const bool is_ordered = earlier.time <= clocks_[access.thread][earlier.thread];
    if (!is_ordered && (earlier.bytes & access.bytes) != 0 && (earlier.writes || access.writes)) {
      return earlier;
    }
    // Whatever would race with the earlier access then races with this one too.
    if (is_ordered && (access.writes || !earlier.writes)) {
      earlier.bytes &= ~access.bytes;
    }
    if (earlier.bytes == 0) {
      room = &earlier;
    }
  }
  *room = access;
  return std::nullopt;
}

}  // namespace tuff::grading
