#include "recovery/simulated_file.h"

#include <algorithm>

namespace tuff {

std::ostream& operator<<(std::ostream& out, Crash crash) {
  constexpr std::array kNames = {"Kill", "KillAfterFailedSync", "LoseAll", "LoseOne", "LoseSome",
                                 "Tear"};
  return out << kNames.at(static_cast<size_t>(crash));
}

void SimulatedFile::Write(uint64_t offset, std::string_view bytes) {
  if (!bytes.empty()) {
    unsynced_.push_back({offset, std::string(bytes)});
    unsynced_.back().ApplyTo(&cached_);
  }
}

void SimulatedFile::Truncate(uint64_t size) {
  unsynced_.push_back({size, ""});
  unsynced_.back().ApplyTo(&cached_);
}

void SimulatedFile::Sync() {
  for (const Change& change : unsynced_) {
    change.ApplyTo(&on_disk_);
  }
  unsynced_.clear();
}

void SimulatedFile::EvictFromCache() {
  const size_t size = cached_.size();
  cached_ = on_disk_;
  cached_.resize(size);
}

SimulatedFile SimulatedFile::After(Crash crash, Random* random) const {
  if (!IsPowerCut(crash)) {
    SimulatedFile same = *this;
    if (crash == Crash::kKillAfterFailedSync) {
      same.ForgetUnsyncedChanges();
    }
    return same;
  }
  std::string bytes = on_disk_;
  const Change* unlucky = unsynced_.empty() ? nullptr : &unsynced_[random->Below(unsynced_.size())];
  for (const Change& change : unsynced_) {
    if (crash == Crash::kTear) {
      change.ApplyTornTo(&bytes, random);
    } else if ((crash == Crash::kLoseOne && &change != unlucky) ||
               (crash == Crash::kLoseSome && random->OneIn(2))) {
      change.ApplyTo(&bytes);
    }
  }
  return SimulatedFile(bytes);
}

void SimulatedFile::Change::ApplyTo(std::string* file) const {
  if (bytes.empty() || file->size() < offset) {
    file->resize(offset);
  }
  file->replace(offset, bytes.size(), bytes);
}

void SimulatedFile::Change::ApplyTornTo(std::string* file, Random* random) const {
  const uint64_t end = offset + bytes.size();
  if (random->OneIn(2)) {  // The new size may arrive without the data.
    file->resize(bytes.empty() ? end : std::max<uint64_t>(file->size(), end));
  }
  for (uint64_t start = offset; start < end;) {
    const uint64_t next = (start / kSectorSize + 1) * kSectorSize;
    if (random->OneIn(2)) {
      Change{start, bytes.substr(start - offset, next - start)}.ApplyTo(file);
    }
    start = next;
  }
}

}  // namespace tuff
