#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "grading/scripts/script.h"

namespace tuff::grading {

/// Finds *data races*: two threads use the same byte, one of them writes it, and no lock or atomic
/// puts the two accesses in order. That shows a missing latch even if this run went well.
///
/// Each thread has a *vector clock*, which says how much of every other thread's work it is sure to
/// have seen. Releasing a lock leaves the thread's clock there, and taking the lock picks it up.
///
/// Only one may exist at a time.
class RaceDetector {
 public:
  struct Access {
    uint32_t note = 0;  ///< The caller's.
    uint32_t time = 0;
    uint8_t thread = 0;
    uint8_t bytes = 0;  ///< A bit for each byte of an aligned word.
    bool writes = false;
  };

  RaceDetector();

  /// `object` is a lock or an atomic. Readers of one latch do not see each other's work.
  void Acquire(int thread, const void* object, bool is_shared = false);
  void Release(int thread, const void* object, bool is_shared = false);

  /// Notes an access, and returns an earlier one that it races with, if there is any.
  std::optional<Access> Note(int thread, const void* address, size_t size, bool writes,
                             uint32_t note);

  /// The memory has been freed, so its past no longer counts.
  static void Forget(const void* address, size_t size);

 private:
  using Clock = std::array<uint32_t, Script::kMostThreads + 1>;

  struct Released {
    const void* object;
    Clock by_writers{};
    Clock by_readers{};
  };

  Released& ReleasedAt(const void* object);
  std::optional<Access> NoteInWord(uintptr_t word, const Access& access);

  std::array<Clock, Script::kMostThreads + 1> clocks_{};
  std::vector<Released> released_;
};

}  // namespace tuff::grading
