// The words with which a Run describes its steps and its failures.

#include <bit>
#include <utility>

#include "common/format.h"
#include "grading/scripts/run.h"

namespace tuff::grading {
namespace {

std::string NamesOf(ThreadSet threads, int self) {
  std::string names;
  for (; threads != 0; threads &= threads - 1) {
    const int thread = std::countr_zero(threads);
    names += names.empty() ? "" : " and ";
    names += thread == self ? "itself" : Run::NameOfThread(thread);
  }
  return names;
}

}  // namespace

std::string Run::NameOfThread(int thread) {
  return thread == 0 ? "the test" : fmt::format("thread {}", thread);
}

std::string Run::StateOf(int thread) {
  const std::string held = objects_.HeldBy(thread, subject_.get());
  std::string doing;
  if (threads_[thread].is_in_io) {
    doing = "waits for the store";
  } else if (threads_[thread].lock != nullptr && !IsReady(thread)) {
    doing = "waits for " + AwaitedBy(thread);
  }
  if (held.empty()) {
    return doing;
  }
  return "holds " + held + (doing.empty() ? "" : ", and " + doing);
}

std::string Run::AwaitedBy(int thread) {
  return NameOf(IsAsleep(thread) ? *threads_[thread].condition : *threads_[thread].lock);
}

void Run::Record(Step::Kind kind, FunctionRef<std::string()> text) {
  if (!listener_) {
    return;
  }
  RecordAtomicStep();
  Step step{running_, kind, text(), CurrentPlace()};
  if (kind == Step::Kind::kAtomic) {
    atomic_step_ = std::move(step);
  } else {
    Publish(std::move(step));
  }
}

void Run::RecordFailure(int thread) {
  if (listener_) {
    RecordWaiters(~ThreadSet{0});
    Publish({thread, Step::Kind::kWrong, result_.finding->summary, result_.finding->stack});
  }
}

void Run::RecordAtomicStep() {
  if (atomic_step_) {
    Publish(std::move(*atomic_step_));
    atomic_step_.reset();
  }
}

void Run::RecordWaiters(ThreadSet threads) {
  RecordAtomicStep();
  for (int thread = 0; listener_ && thread < ThreadCount(); ++thread) {
    Thread& waiter = threads_[thread];
    if (Has(threads, thread) && waiter.lock != nullptr && !IsReady(thread) &&
        !std::exchange(waiter.was_seen_waiting, true)) {
      Publish({thread, Step::Kind::kBlocked, "waits for " + AwaitedBy(thread), waiter.place});
    }
  }
}

void Run::Publish(Step step) {
  step.panels = subject_->Draw();
  for (int thread = 0; thread < ThreadCount(); ++thread) {
    step.states.push_back(StateOf(thread));
  }
  listener_(std::move(step));
}

void Run::RecordAction(SyncAction action, const SyncObject& object) {
  // In the order of SyncAction.
  constexpr std::array kSentences = {
      "takes {}",  "releases {}", "takes {} (shared)",  "releases {} (shared)", "reads {}",
      "writes {}", "changes {}",  "notifies one of {}", "notifies all of {}"};
  Record(object.kind == SyncObject::Kind::kAtomic ? Step::Kind::kAtomic : Step::Kind::kLock, [&] {
    return fmt::format(fmt::runtime(kSentences[static_cast<size_t>(action)]), NameOf(object));
  });
}

void Run::FailWithDeadlock() {
  std::string evidence;
  int stuck = running_;
  bool waits_for_itself = false;
  bool waits_for_ended = false;
  bool waits_for_holder = false;
  for (int thread = 0; thread < ThreadCount(); ++thread) {
    const Thread& waiter = threads_[thread];
    if (waiter.lock == nullptr) {
      continue;
    }
    stuck = threads_[stuck].lock == nullptr ? thread : stuck;
    const bool sleeps = IsAsleep(thread);
    const ThreadSet holders = sleeps ? 0 : waiter.lock->Holders();
    waits_for_itself = waits_for_itself || Has(holders, thread);
    waits_for_holder = waits_for_holder || holders != 0;
    waits_for_ended =
        waits_for_ended || (holders != 0 && threads_[std::countr_zero(holders)].lock == nullptr);
    const std::string cause =
        sleeps ? "which nobody will notify" : "which is held by " + NamesOf(holders, thread);
    evidence += fmt::format("  {} {}, {}{}\n", NameOfThread(thread), StateOf(thread), cause,
                            MarkPlace(waiter.place));
  }
  const char* hint_id = waits_for_holder ? "lock_cycle" : "lost_wake_up";
  hint_id = waits_for_ended ? "lock_never_released" : hint_id;
  hint_id = waits_for_itself ? "waits_for_itself" : hint_id;
  Finding finding(
      {hint_id},
      fmt::format("deadlock: {} waits for {} for ever", NameOfThread(stuck), AwaitedBy(stuck)),
      "No thread can go on:\n" + evidence);
  Blame(stuck, std::move(finding));
}

void Run::FailWithRace(const RaceDetector::Access& earlier, const void* address, bool writes) {
  std::string memory = subject_->NameOf(address);
  memory = memory.empty() ? "the same memory" : memory;
  const auto line = [](int thread, bool is_write, const CallChain& place) {
    return fmt::format("  {} {} it{}\n", NameOfThread(thread), is_write ? "writes" : "reads",
                       MarkPlace(place));
  };
  std::string evidence = "No lock or atomic puts these two accesses in order:\n";
  if (listener_) {
    evidence += line(earlier.thread, earlier.writes, places_of_accesses_[earlier.note]);
    evidence += line(running_, writes, places_of_accesses_.back());
  }
  Fail("data_race",
       fmt::format("data race: {} and {} use {} without a common lock",
                   NameOfThread(earlier.thread), NameOfThread(running_), memory),
       evidence);
}

void Run::FailWithoutSerialOrder() {
  std::string evidence = "Done one at a time, in any order, these would give other results:\n";
  for (const Performed& performed : history_) {
    if (const std::string call = subject_->Describe(performed.operation); !call.empty()) {
      evidence += fmt::format("  {}: {}{}{}\n", NameOfThread(performed.thread), call,
                              performed.result.empty() ? "" : " -> ", performed.result);
    }
  }
  Fail("no_serial_order", "no serial order of the operations explains their results", evidence);
}

}  // namespace tuff::grading
