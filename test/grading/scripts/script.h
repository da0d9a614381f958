#pragma once

// A script is a test case for a component that is not an executor: a few operations, perhaps on
// several threads. A Subject performs them on the component, and compares it with a model.

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "grading/harness/finding.h"
#include "grading/harness/random/choices.h"
#include "sync/scheduler.h"

namespace tuff::grading {

class Run;

/// What the numbers mean is up to the Subject. Shrinking makes `a` and `b` smaller.
struct Operation {
  static constexpr int kLargestArgument = 999;

  int kind = 0;
  int a = 0;
  int b = 0;

  bool operator==(const Operation&) const = default;
};

using Operations = std::vector<Operation>;

/// Thread 0 performs `before` alone. Then threads 1, 2 and so on perform theirs at the same time.
struct Script {
  static constexpr int kMostThreads = 4;

  /// Such as the number of frames.
  std::vector<int> sizes;
  Operations before;
  std::vector<Operations> threads{};
};

/// One part of a picture of the component's state, such as a frame.
struct Box {
  std::string label;
  std::vector<std::string> lines{};
  std::vector<std::string> flags{};
  std::string pointer{};  ///< The name of what points at it, such as "hand".
  /// In a tree, the position of its parent among the boxes, and the label of the next leaf.
  int parent = -1;
  std::string next{};

  bool operator==(const Box&) const = default;
};

struct Panel {
  std::string title;
  std::vector<Box> boxes{};
  std::string note{};
  /// Then the boxes are nodes, in pre-order, and their lines are keys. A pointer marks a fault.
  bool is_tree = false;
  /// Then the page gives each box a line of its own, as suits the records of a log.
  bool is_list = false;
};

/// All that a sequential model of the component remembers.
using ModelState = std::vector<int>;

/// The component under test and its model, for one run of a script. A right component must pass
/// every script, also one from which any operations have been dropped. So an operation that makes
/// no sense at its turn is skipped.
///
/// It calls the component only inside Run::Watch, and reports a fault with Run::Fail. Its own
/// members need no locks, since only one thread runs at a time.
class Subject {
 public:
  virtual ~Subject() = default;

  /// Comes before any other call. The script outlives them all.
  virtual void Prepare(const Script& /*script*/) {}

  /// A sentence on what is tested, such as "A pool of 2 frames."
  virtual std::string Setting() const = 0;
  /// Empty for an operation that only says how the component starts, and that no report shows.
  virtual std::string Describe(const Operation& operation) const = 0;
  virtual std::vector<Panel> Draw() = 0;
  /// The state that such operations give. It is asked for without Start.
  virtual std::vector<Panel> DrawStart() const { return {}; }
  /// What to call a lock or an atomic in a report. Empty if it is not one of the Subject's.
  virtual std::string NameOf(const void* /*object*/) { return ""; }

  /// Makes the component. The constructor must not, since that could crash.
  virtual void Start() = 0;
  /// Returns the result in a few words, or nothing if there is none.
  virtual std::string Perform(const Operation& operation) = 0;
  /// More operations for thread 0, once all others have ended, that show whether all is still well.
  virtual Operations Closing() const { return {}; }
  /// Destroys the component.
  virtual void Finish() = 0;

  /// Called before any thread uses a lock or an atomic, to check what must always hold.
  virtual void BeforeStep() {}
  /// Called once the running thread has taken or released a lock.
  virtual void OnLockChange(const void* /*lock*/, SyncAction /*action*/) {}
  /// Called before the code under test reads or writes memory, in a kit.
  virtual void OnAccess(const void* /*address*/) {}
  /// True if the only atomics are counters that decide nothing. They are then no steps.
  virtual bool IgnoresAtomics() const { return false; }
  /// True of a lock or an atomic that cannot matter to the test. Using it then does nothing.
  virtual bool Ignores(const void* /*object*/) const { return false; }
  /// Called if `thread` is waiting, and no other thread can go on until some I/O has ended.
  virtual void OnWaitForIo(int /*thread*/) {}
  /// May give a fault that the harness has found a hint that says more about this component.
  virtual void Diagnose(Finding* /*finding*/) {}

  /// The sequential model. The results of a run must be those of some order of its operations, in
  /// which each takes effect at one moment between its call and its return.
  virtual ModelState FirstState() const { return {}; }
  /// Applies the operation to the state. Returns false if it could not have had this result.
  virtual bool Accepts(ModelState* /*state*/, const Operation& /*operation*/,
                       const std::string& /*result*/) const {
    return true;
  }
};

/// A kind of Subject, with the scripts that it understands.
struct Component {
  using Maker = std::function<std::unique_ptr<Subject>(const std::vector<int>& sizes, Run* run)>;

  /// A Subject whose model has one common mistake.
  struct Misconception {
    std::string hint_id;
    Maker make;
  };

  struct Range {
    int least;
    int most;
  };

  std::vector<Range> sizes;
  /// Operations have kinds from 0 to below this.
  int kinds;
  /// Only the kinds below this may be given to threads 1 and up.
  int concurrent_kinds;
  /// `run` is null if the Subject is only asked to describe the script.
  Maker make;

  /// If a failure's hint only describes a symptom, the code is tried against each of these. The
  /// first with which it agrees on many scripts from `sample` gives the hint.
  std::vector<Misconception> misconceptions{};
  std::function<Script(Choices&)> sample{};

  std::unique_ptr<Subject> SubjectFor(const Script& script, Run* run) const {
    std::unique_ptr<Subject> subject = make(script.sizes, run);
    subject->Prepare(script);
    return subject;
  }
};

}  // namespace tuff::grading
