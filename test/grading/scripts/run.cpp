#include "grading/scripts/run.h"

#include <algorithm>
#include <bit>
#include <cstdlib>

#include "common/format.h"
#include "grading/harness/diagnosis/exceptions.h"
#include "grading/harness/random/choices.h"

#if __has_include(<sys/single_threaded.h>)
#include <sys/single_threaded.h>
#define TUFF_HAS_SINGLE_THREADED_FLAG
#endif

namespace tuff::grading {
namespace {

using Kind = SyncObject::Kind;

// An operation on a component of a test's size needs a small part of these.
constexpr int kMostStepsInOperation = 1000;
constexpr int kMostAccessesInOperation = 1'000'000;

/// The scheduler only compares addresses, so it would not crash at one below this.
constexpr uintptr_t kNearNull = 4096;

Run* active_run = nullptr;

/// What a failed run was using cannot be destroyed. It is kept, so that it does not look like a
/// leak.
struct Remains {
  std::vector<std::unique_ptr<Subject>> subjects;
  std::vector<std::vector<char>> stacks;
};

Remains& RemainsOfFailedRuns() {
  static auto* const kRemains = new Remains();
  return *kRemains;
}

}  // namespace

RunResult Run::Execute(const Component& component, const Script& script, Chooser choose,
                       StepListener listener) {
#ifdef TUFF_HAS_SINGLE_THREADED_FLAG
  __libc_single_threaded = 0;  // Or std::shared_ptr would count without atomics, and seem to race.
#endif
  Run run(script, std::move(choose), std::move(listener));
  run.subject_ = component.SubjectFor(script, &run);
  {
    const Scope restored_afterwards(nullptr);
    active_run = &run;
    memory_hooks.on_access = &OnAccess;
    run.threads_[0].fiber.Prepare(0, &ThreadMain);
    run.caller_.SwitchTo(&run.threads_[0].fiber);
    memory_hooks.on_access = nullptr;
    memory_hooks.on_free = nullptr;
    active_run = nullptr;
  }
  if (run.result_.finding) {
    RemainsOfFailedRuns().subjects.push_back(std::move(run.subject_));
    for (const Thread& thread : run.threads_) {
      RemainsOfFailedRuns().stacks.push_back(thread.fiber.CopyOfStack());
    }
  }
  return std::move(run.result_);
}

Run::Run(const Script& script, Chooser choose, StepListener listener)
    : script_(script), choose_(std::move(choose)), listener_(std::move(listener)) {
  for (size_t thread = 0; thread < threads_.size(); ++thread) {
    threads_[thread].past = thread;
  }
  threads_[0].need = Need::kNothing;
}

void Run::ThreadMain() {
  Run& run = *active_run;
  std::optional<Finding> finding;
  try {
    if (run.running_ == 0) {
      run.RunWholeScript();
    } else {
      run.Depend(&run.objects_.At(&run.threads_[run.running_], Kind::kDevice), true);
      run.RunOperations(run.script_.threads[run.running_ - 1]);
    }
  } catch (...) {
    finding = ExplainCurrentException();
  }
  if (finding) {
    run.Fail(std::move(*finding));
  }
  if (run.running_ == 0) {
    run.threads_[0].fiber.SwitchTo(&run.caller_, true);
  }
  run.Yield(Need::kNever);
}

void Run::RunWholeScript() {
  subject_->Start();
  RunOperations(script_.before);
  if (!script_.threads.empty()) {
    RunThreads();
  }
  if (!HasSerialOrder(history_, *subject_)) {
    FailWithoutSerialOrder();
  }
  RunOperations(subject_->Closing());
  threads_[0].effort = {};
  subject_->Finish();
}

void Run::RunOperations(const Operations& operations) {
  for (const Operation& operation : operations) {
    threads_[running_].effort = {};
    const bool is_shown = listener_ && !subject_->Describe(operation).empty();
    if (is_shown) {
      Record(Step::Kind::kCall, [&] { return subject_->Describe(operation); });
    }
    const int called = calls_and_returns_++;
    std::string result = subject_->Perform(operation);
    if (is_shown) {
      Record(Step::Kind::kReturn, [&] { return result; });
    }
    history_.push_back({running_, operation, std::move(result), called, calls_and_returns_++});
  }
}

void Run::RunThreads() {
  for (int thread = 1; thread < ThreadCount(); ++thread) {
    threads_[thread].fiber.Prepare(thread, &ThreadMain);
    threads_[thread].need = Need::kNothing;
  }
  races_.emplace();
  memory_hooks.on_free = &RaceDetector::Forget;
  Yield(Need::kOthersEnded);
  memory_hooks.on_free = nullptr;
  races_.reset();
}

void Run::Fail(const std::string& hint_id, std::string summary, std::string evidence) {
  Finding finding({hint_id}, std::move(summary), std::move(evidence));
  finding.stack = listener_ ? CurrentPlace() : CallChain();
  Fail(std::move(finding));
}

void Run::Fail(Finding finding) { Blame(running_, std::move(finding)); }

void Run::Blame(int thread, Finding finding) {
  const Scope ours(nullptr);
  if (threads_[thread].lock != nullptr) {
    finding.stack = threads_[thread].place;
  }
  if (finding.unfinished_task.empty()) {
    subject_->Diagnose(&finding);
  }
  result_.finding = std::move(finding);
  RecordFailure(thread);
  threads_[running_].fiber.SwitchTo(&caller_);
  std::abort();  // Nothing switches back.
}

bool Run::IsAsleep(int thread) const {
  return threads_[thread].need == Need::kNotice && !threads_[thread].condition->MayWake(thread);
}

const SyncObject& Run::LockAt(const void* lock) const {
  static const SyncObject kUnused{nullptr, Kind::kLock};
  const SyncObject* used = objects_.Find(lock, Kind::kLock);
  return used != nullptr ? *used : kUnused;
}

void Run::Pause(const void* device, bool is_in_io) {
  threads_[running_].is_in_io = is_in_io;
  Yield(Need::kNothing);
  threads_[running_].is_in_io = false;
  Depend(&objects_.At(device, Kind::kDevice), true);
}

int Run::ChooseMishap(ThreadSet mishaps) {
  uint64_t& past = threads_[0].past;
  const int chosen = Decide({.ready = Only(0), .dozing = mishaps, .state = past});
  past = RandomAt(past, chosen);
  return chosen;
}

void Run::Touch(const void* address, size_t size, bool writes) {
  if (!races_) {
    return;
  }
  if (listener_) {
    places_of_accesses_.push_back(CurrentPlace());
  }
  const auto note = static_cast<uint32_t>(places_of_accesses_.size() - 1);
  if (const auto earlier = races_->Note(running_, address, size, writes, note)) {
    FailWithRace(*earlier, address, writes);
  }
}

void Run::OnAccess(const void* address, size_t size, MemoryAccess access) {
  if (Current() == nullptr) {
    return;
  }
  Run& run = *active_run;
  const Scope ours(nullptr);
  if (++run.threads_[run.running_].effort.accesses > kMostAccessesInOperation) {
    run.Fail("endless_operation", "an operation does not end");
  }
  run.subject_->OnAccess(address);
  if (!run.races_ || Fiber::IsOnAStack(address)) {
    return;
  }
  if (access == MemoryAccess::kRead || access == MemoryAccess::kWrite) {
    run.Touch(address, size, access == MemoryAccess::kWrite);
    return;
  }
  if (access != MemoryAccess::kAtomicStore) {
    run.races_->Acquire(run.running_, address);
  }
  if (access != MemoryAccess::kAtomicLoad) {
    run.races_->Release(run.running_, address);
  }
}

void Run::Perform(SyncAction action, const void* object) {
  const Scope ours(nullptr);
  if (reinterpret_cast<uintptr_t>(object) < kNearNull) {
    Fail("null_pointer", "a lock or an atomic is used through a null pointer");
  }
  if (subject_->Ignores(object)) {
    return;
  }
  RecordAtomicStep();
  subject_->BeforeStep();
  const bool is_shared = action == SyncAction::kLockShared || action == SyncAction::kUnlockShared;
  SyncObject* used = nullptr;
  switch (action) {
    case SyncAction::kLock:
    case SyncAction::kLockShared:
      used = &objects_.At(object, Kind::kLock);
      Yield(is_shared ? Need::kSharedLock : Need::kLock, used);
      Lock(used, is_shared);
      break;
    case SyncAction::kUnlock:
    case SyncAction::kUnlockShared:
      used = &objects_.At(object, Kind::kLock);
      Unlock(used, is_shared);
      break;
    case SyncAction::kLoad:
    case SyncAction::kStore:
    case SyncAction::kUpdate:
      if (subject_->IgnoresAtomics()) {
        return;
      }
      used = &objects_.At(object, Kind::kAtomic);
      Yield(Need::kNothing);
      Depend(used, action != SyncAction::kLoad);
      if (races_ && action != SyncAction::kStore) {
        races_->Acquire(running_, object);
      }
      if (races_ && action != SyncAction::kLoad) {
        races_->Release(running_, object);
      }
      break;
    case SyncAction::kNotifyOne:
    case SyncAction::kNotifyAll:
      used = &objects_.At(object, Kind::kCondition);
      Depend(used, true);
      used->Notify(action == SyncAction::kNotifyAll);
      break;
  }
  RecordAction(action, *used);
  if (used->kind == Kind::kLock) {
    subject_->OnLockChange(object, action);
  }
}

void Run::Wait(const void* condition, const void* mutex) {
  const Scope ours(nullptr);
  SyncObject* awaited = &objects_.At(condition, Kind::kCondition);
  SyncObject* lock = &objects_.At(mutex, Kind::kLock);
  Yield(Need::kNothing);  // A notice that is sent now, without the mutex, is lost.
  Unlock(lock, false);
  Depend(awaited, true);
  awaited->waiters |= Only(running_);
  threads_[running_].condition = awaited;
  Yield(Need::kNotice, lock);

  ++threads_[running_].effort.wake_ups;
  const bool was_notified = awaited->MayWake(running_);
  awaited->Wake(running_);
  Depend(awaited, true);
  Lock(lock, false);
  Record(Step::Kind::kLock, [&] {
    return fmt::format("wakes{}, takes {}", was_notified ? "" : " for no reason", NameOf(*lock));
  });
}

void Run::Yield(Need need, SyncObject* lock) {
  RecordAtomicStep();
  Thread& self = threads_[running_];
  if (++self.effort.steps > kMostStepsInOperation) {
    Fail("livelock", fmt::format("livelock: {} has taken {} steps in one operation, and goes on",
                                 NameOfThread(running_), kMostStepsInOperation));
  }
  self.need = need;
  self.lock = lock;
  if (listener_) {
    self.place = CurrentPlace();
    self.was_seen_waiting = false;
    RecordWaiters(Only(running_));
  }
  if (const int next = ChooseThread(); next != running_) {
    running_ = next;
    self.fiber.SwitchTo(&threads_[next].fiber, need == Need::kNever);
  }
  self.need = Need::kNothing;
  self.lock = nullptr;
}

bool Run::IsReady(int thread) const {
  const Thread& asked = threads_[thread];
  switch (asked.need) {
    case Need::kNothing:
      return true;
    case Need::kLock:
    case Need::kSharedLock:
      return asked.lock->CanLock(asked.need == Need::kSharedLock);
    case Need::kNotice:
      return asked.lock->CanLock(false) && asked.condition->MayWake(thread);
    case Need::kOthersEnded:
      return std::all_of(threads_.begin() + 1, threads_.end(),
                         [](const Thread& other) { return other.need == Need::kNever; });
    case Need::kNever:
      break;
  }
  return false;
}

int Run::ChooseThread() {
  ChoicePoint point{.running = running_};
  ThreadSet waiting = 0;
  bool all_in_io = true;
  for (int thread = 0; thread < ThreadCount(); ++thread) {
    const Thread& asked = threads_[thread];
    point.state += asked.past;
    if (IsReady(thread)) {
      point.ready |= Only(thread);
      all_in_io = all_in_io && asked.is_in_io;
    } else if (asked.lock != nullptr) {
      waiting |= Only(thread);
      point.dozing |= asked.need == Need::kNotice && asked.lock->CanLock(false) ? Only(thread) : 0;
    }
  }
  if (point.ready == 0) {
    FailWithDeadlock();
  }
  for (; all_in_io && waiting != 0; waiting &= waiting - 1) {
    subject_->OnWaitForIo(std::countr_zero(waiting));
  }
  return Decide(point);
}

int Run::Decide(const ChoicePoint& point) {
  if (std::has_single_bit(point.ready | point.dozing)) {
    return point.Default();
  }
  const int chosen = choose_(point);
  if (chosen != point.Default()) {
    result_.switches.push_back({static_cast<int>(result_.points.size()), chosen});
  }
  result_.points.push_back(point);
  return chosen;
}

void Run::Lock(SyncObject* lock, bool is_shared) {
  if (is_shared) {
    ++lock->shares[running_];
  } else {
    lock->writer = running_;
  }
  Depend(lock, !is_shared);
  if (races_) {
    races_->Acquire(running_, lock->address, is_shared);
  }
}

void Run::Unlock(SyncObject* lock, bool is_shared) {
  if (is_shared ? lock->shares[running_] == 0 : !lock->IsHeldExclusivelyBy(running_)) {
    const bool in_other_mode = Has(lock->Holders(), running_);
    Fail(in_other_mode ? "unlocked_in_wrong_mode" : "unlocked_but_not_held",
         fmt::format("{} releases {}, which it {}", NameOfThread(running_), NameOf(*lock),
                     in_other_mode ? "holds in the other mode" : "does not hold"));
  }
  if (is_shared) {
    --lock->shares[running_];
  } else {
    lock->writer = -1;
  }
  Depend(lock, !is_shared);
  if (races_) {
    races_->Release(running_, lock->address, is_shared);
  }
}

void Run::Depend(SyncObject* object, bool changes) {
  if (!races_) {
    return;  // With one thread there is nothing to choose.
  }
  uint64_t& past = threads_[running_].past;
  past = RandomAt(past, object->changes + (changes ? object->looks + 1 : 0));
  if (changes) {
    object->changes = past;
    object->looks = 0;
  } else {
    object->looks += past;
  }
}

}  // namespace tuff::grading
