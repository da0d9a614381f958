#include "grading/scripts/sync_objects.h"

#include <algorithm>

#include "common/format.h"

namespace tuff::grading {

ThreadSet SyncObject::Holders() const {
  ThreadSet holders = writer >= 0 ? Only(writer) : 0;
  for (int thread = 0; thread <= Script::kMostThreads; ++thread) {
    holders |= shares[thread] > 0 ? Only(thread) : 0;
  }
  return holders;
}

void SyncObject::Notify(bool all) {
  for (int thread = 0; thread <= Script::kMostThreads; ++thread) {
    if (all && Has(waiters, thread)) {
      notices.push_back(Only(thread));
    }
  }
  if (!all && waiters != 0) {
    notices.push_back(waiters);
  }
}

bool SyncObject::MayWake(int thread) const {
  return std::any_of(notices.begin(), notices.end(),
                     [&](ThreadSet notice) { return Has(notice, thread); });
}

void SyncObject::Wake(int thread) {
  const auto first = std::find_if(notices.begin(), notices.end(),
                                  [&](ThreadSet notice) { return Has(notice, thread); });
  if (first != notices.end()) {
    notices.erase(first);
  }
  for (ThreadSet& notice : notices) {
    notice &= ~Only(thread);
  }
  waiters &= ~Only(thread);
}

SyncObject& SyncObjects::At(const void* address, SyncObject::Kind kind) {
  for (SyncObject& object : objects_) {
    if (object.address == address && object.kind == kind) {
      return object;
    }
  }
  return objects_.emplace_back(SyncObject{address, kind});
}

const SyncObject* SyncObjects::Find(const void* address, SyncObject::Kind kind) const {
  for (const SyncObject& object : objects_) {
    if (object.address == address && object.kind == kind) {
      return &object;
    }
  }
  return nullptr;
}

std::string SyncObjects::NameOf(const SyncObject& object, Subject* subject) const {
  if (std::string name = subject->NameOf(object.address); !name.empty()) {
    return name;
  }
  int earlier = 0;
  for (auto other = objects_.begin(); &*other != &object; ++other) {
    earlier += other->kind == object.kind && subject->NameOf(other->address).empty() ? 1 : 0;
  }
  constexpr std::array kNouns = {"lock", "condition", "atomic", "device"};
  constexpr int kLetters = 26;
  return fmt::format("{} {}{}", kNouns[static_cast<size_t>(object.kind)],
                     static_cast<char>('A' + earlier % kLetters),
                     earlier < kLetters ? "" : std::to_string(earlier / kLetters));
}

std::string SyncObjects::HeldBy(int thread, Subject* subject) const {
  std::string held;
  for (const SyncObject& object : objects_) {
    if (Has(object.Holders(), thread)) {
      held += (held.empty() ? "" : " and ") + NameOf(object, subject);
      held += object.IsHeldExclusivelyBy(thread) ? "" : " (shared)";
    }
  }
  return held;
}

}  // namespace tuff::grading
