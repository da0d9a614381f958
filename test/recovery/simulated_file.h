#pragma once

#include <array>
#include <cstdint>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "support/random.h"

namespace tuff {

/// How a process ends, and so what becomes of the changes that it had not synced.
enum class Crash {
  kKill,                 ///< They stay in the system's cache, still unsynced.
  kKillAfterFailedSync,  ///< They stay in the cache, but no later sync writes them.
  kLoseAll,              ///< The power is cut, as in all that follow.
  kLoseOne,              ///< All but one of each file's are kept.
  kLoseSome,             ///< Each is kept or not, as if the disk had reordered them.
  kTear,                 ///< Each sector of each is kept or not.
};

inline constexpr std::array kPowerCuts = {Crash::kLoseAll, Crash::kLoseOne, Crash::kLoseSome,
                                          Crash::kTear};
inline bool IsPowerCut(Crash crash) { return crash >= Crash::kLoseAll; }
std::ostream& operator<<(std::ostream& out, Crash crash);

/// A file's bytes twice over: as the system's cache shows them, and as the disk holds them.
class SimulatedFile {
 public:
  /// A disk writes a sector whole or not at all.
  static constexpr size_t kSectorSize = 512;

  explicit SimulatedFile(const std::string& synced = "") : cached_(synced), on_disk_(synced) {}

  const std::string& Bytes() const { return cached_; }
  void Write(uint64_t offset, std::string_view bytes);
  void Truncate(uint64_t size);
  void Sync();

  /// What Linux does when a sync fails: it counts the changes as written, though they are not.
  void ForgetUnsyncedChanges() { unsynced_.clear(); }
  /// Makes reads show what the disk holds. Requires that nothing waits for a sync.
  void EvictFromCache();

  SimulatedFile After(Crash crash, Random* random) const;

 private:
  /// A write, or without bytes a truncation at `offset`.
  struct Change {
    uint64_t offset;
    std::string bytes;

    void ApplyTo(std::string* file) const;
    void ApplyTornTo(std::string* file, Random* random) const;
  };

  std::string cached_;
  std::string on_disk_;
  std::vector<Change> unsynced_;
};

}  // namespace tuff
