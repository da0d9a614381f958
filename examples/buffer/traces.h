#pragma once

// A trace lists the pages that a database asks for, in order. These are made for a pool of
// kTraceFrames frames, and are the same on every machine.

#include <algorithm>
#include <cstdint>
#include <memory>
#include <random>
#include <utility>
#include <vector>

#include "buffer/buffer_pool.h"
#include "examples/buffer/memory_store.h"

namespace tuff::examples {

using Trace = std::vector<page_id_t>;

inline constexpr page_id_t kTraceFrames = 64;

/// Seeded random numbers. The standard's distributions would differ from library to library.
class Dice {
 public:
  explicit Dice(uint32_t seed) : engine_(seed) {}

  uint32_t Below(uint32_t limit) { return static_cast<uint32_t>(engine_() % limit); }

  /// A number below 2 to the power `bits`. As in Zipf's law, n comes up about 1/n as often as 1.
  uint32_t Skewed(uint32_t bits) { return Below(2U << Below(bits)); }

 private:
  std::mt19937 engine_;
};

/// Look-ups that favour a few of 256 pages. After every 40, a scan reads 40 pages of a table.
inline Trace ScanWithLookUps() {
  Dice dice(1);
  Trace trace;
  for (page_id_t scanned = 0; scanned < 4000;) {
    for (int i = 0; i < 40; ++i) {
      trace.push_back(1 + dice.Skewed(8));
    }
    for (int i = 0; i < 40; ++i) {
      trace.push_back(257 + scanned++ % 1000);
    }
  }
  return trace;
}

/// A join that reads its inner table again and again. The table is a little larger than the pool.
inline Trace Loop() {
  Trace trace;
  for (page_id_t i = 0; i < 2000; ++i) {
    trace.push_back(1 + i % (kTraceFrames + 8));
  }
  return trace;
}

/// Look-ups among 40 pages. After every 500, ten of those go out of use, and ten others come in.
inline Trace MovingWorkingSet() {
  Dice dice(2);
  Trace trace;
  for (page_id_t i = 0; i < 3000; ++i) {
    trace.push_back(1 + i / 500 * 10 + dice.Below(40));
  }
  return trace;
}

/// Look-ups through an index: its root, one of 32 inner nodes, one of 512 leaves, and a row's page.
inline Trace IndexPaths() {
  Dice dice(3);
  Trace trace;
  for (int i = 0; i < 2000; ++i) {
    const page_id_t leaf = dice.Below(512);
    trace.insert(trace.end(), {1, 2 + leaf / 16, 34 + leaf, 546 + dice.Below(4000)});
  }
  return trace;
}

/// Throws unless the page holds what its MemoryStore began with.
inline void ReadAndCheck(BufferPool* pool, page_id_t page_id) {
  const ReadPageGuard page = pool->Read(page_id, kKindOfPage);
  if (kNumberField.Get(page.Data()) != MemoryStore::FirstNumberOf(page_id)) {
    throw Error(ErrorCode::kInternal, "the pool gave the wrong bytes for page {}", page_id);
  }
}

/// Plays `trace` on a new pool, and counts the reads of its store. Throws if a page is wrong.
inline uint64_t CountMisses(const Trace& trace, std::unique_ptr<Replacer> replacer) {
  uint64_t misses = 0;
  const auto count = [&](Transfer transfer, page_id_t) { misses += transfer == Transfer::kRead; };
  MemoryStore store(*std::max_element(trace.begin(), trace.end()), 0, count);
  const auto pool = MakeBufferPool(&store, kTraceFrames, std::move(replacer));
  for (const page_id_t page_id : trace) {
    ReadAndCheck(pool.get(), page_id);
  }
  return misses;
}

}  // namespace tuff::examples
