#pragma once

#include <array>
#include <optional>

#include "common/function_ref.h"
#include "grading/scripts/fiber.h"
#include "grading/scripts/memory_hooks.h"
#include "grading/scripts/race_detector.h"
#include "grading/scripts/schedule.h"
#include "grading/scripts/serial_order.h"
#include "grading/scripts/step.h"
#include "grading/scripts/sync_objects.h"
#include "sync/scheduler.h"

namespace tuff::grading {

/// What a run leaves behind.
struct RunResult {
  std::optional<Finding> finding;
  std::vector<ChoicePoint> points;
  /// Following these repeats the run.
  SwitchList switches;
};

/// One run of a script, under one schedule. Each thread is a Fiber, so only one runs at a time.
///
/// Another thread can get its turn before a lock is taken, before an atomic is used, in a wait, and
/// before and during I/O. That is enough to reach every outcome of code that has no data race, and
/// a RaceDetector looks for those.
///
/// A run that fails is dropped where it stands, without unwinding, because its threads may be
/// stuck.
///
/// The scheduling is in run.cpp, and the words for what happened are in run_narration.cpp.
class Run final : private Scheduler {
 public:
  using StepListener = std::function<void(Step)>;

  /// Recording the steps is slow, and is done only if there is a listener.
  static RunResult Execute(const Component& component, const Script& script, Chooser choose,
                           StepListener listener = nullptr);

  // The rest is for the Subject.

  /// Calls the code under test. When that calls back, the Subject must first make a
  /// `Scheduler::Scope(nullptr)`, or its own work would be watched too.
  template <typename Call>
  decltype(auto) Watch(const Call& call) {
    const Scope scope(this);
    return call();
  }

  /// Ends the run. Unlike an exception, this cannot be caught by the code under test.
  [[noreturn]] void Fail(const std::string& hint_id, std::string summary,
                         std::string evidence = "");
  [[noreturn]] void Fail(Finding finding);
  /// The same for a fault of a thread that is waiting, and not of the one that runs.
  [[noreturn]] void Blame(int thread, Finding finding);

  bool IsRecording() const { return listener_ != nullptr; }
  int CurrentThread() const { return running_; }
  int ThreadCount() const { return static_cast<int>(script_.threads.size()) + 1; }
  /// "Thread 1", or "the test" for thread 0.
  static std::string NameOfThread(int thread);
  /// Such as "holds lock A, and waits for lock B".
  std::string StateOf(int thread);
  /// Whether it waits for a condition that has not been notified.
  bool IsAsleep(int thread) const;
  /// Whether the running thread has slept on a condition in its present operation.
  bool HasSlept() const { return threads_[running_].effort.wake_ups > 0; }
  /// The state of a Mutex or a Latch.
  const SyncObject& LockAt(const void* lock) const;

  /// Lets other threads run, and then takes a step that uses `device`, such as a page of a store.
  /// If `is_in_io`, the thread counts as waiting for the disk meanwhile.
  void Pause(const void* device, bool is_in_io = false);
  /// In a script without threads: lets the schedule choose one of `mishaps`, such as the kinds of a
  /// crash, or 0 for none. They are numbered like threads, and each counts as a preemption.
  int ChooseMishap(ThreadSet mishaps);
  /// Adds a step of the Subject's own to the report.
  void Tell(FunctionRef<std::string()> text, Step::Kind kind = Step::Kind::kIo) {
    Record(kind, text);
  }
  /// Tells the RaceDetector of an access by the Subject, such as its store's to a frame.
  void Touch(const void* address, size_t size, bool writes);

 private:
  /// What a thread needs before it can take its next step.
  enum class Need { kNothing, kLock, kSharedLock, kNotice, kOthersEnded, kNever };

  /// What a thread has done since its operation began.
  struct Effort {
    int steps = 0;
    int accesses = 0;
    int wake_ups = 0;
  };

  struct Thread {
    Fiber fiber;
    Need need = Need::kNever;
    SyncObject* lock = nullptr;
    SyncObject* condition = nullptr;
    bool is_in_io = false;
    /// A hash of its steps, and of all the steps that those depended on.
    uint64_t past = 0;
    Effort effort;
    // If the steps are recorded: where it last paused, and whether it was said to wait there.
    CallChain place;
    bool was_seen_waiting = false;
  };

  Run(const Script& script, Chooser choose, StepListener listener);

  void Perform(SyncAction action, const void* object) override;
  void Wait(const void* condition, const void* mutex) override;

  static void ThreadMain();
  static void OnAccess(const void* address, size_t size, MemoryAccess access);
  void RunWholeScript();
  void RunOperations(const Operations& operations);
  void RunThreads();

  /// Gives the turn to the thread that the schedule names. Returns when it is this one's again.
  void Yield(Need need, SyncObject* lock = nullptr);
  bool IsReady(int thread) const;
  int ChooseThread();
  int Decide(const ChoicePoint& point);
  void Lock(SyncObject* lock, bool is_shared);
  void Unlock(SyncObject* lock, bool is_shared);
  /// Makes the running thread's step depend on the earlier ones that used `object`.
  void Depend(SyncObject* object, bool changes);

  // These are in run_narration.cpp.
  void RecordFailure(int thread);
  void Record(Step::Kind kind, FunctionRef<std::string()> text);
  void RecordAction(SyncAction action, const SyncObject& object);
  /// An atomic changes only after its step has been granted, so its record waits until now.
  void RecordAtomicStep();
  /// Records that these threads wait, if they do and that has not been said yet.
  void RecordWaiters(ThreadSet threads);
  void Publish(Step step);
  std::string NameOf(const SyncObject& object) { return objects_.NameOf(object, subject_.get()); }
  std::string AwaitedBy(int thread);
  [[noreturn]] void FailWithDeadlock();
  [[noreturn]] void FailWithRace(const RaceDetector::Access& earlier, const void* address,
                                 bool writes);
  [[noreturn]] void FailWithoutSerialOrder();

  const Script& script_;
  Chooser choose_;
  StepListener listener_;
  std::unique_ptr<Subject> subject_;
  RunResult result_;

  Fiber caller_;
  std::array<Thread, Script::kMostThreads + 1> threads_;
  int running_ = 0;
  SyncObjects objects_;
  /// Only while several threads run.
  std::optional<RaceDetector> races_;
  std::optional<Step> atomic_step_;
  std::vector<CallChain> places_of_accesses_;
  std::vector<Performed> history_;
  int calls_and_returns_ = 0;
};

}  // namespace tuff::grading
