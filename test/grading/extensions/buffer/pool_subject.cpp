#include <algorithm>

#include "common/format.h"
#include "common/text.h"
#include "grading/extensions/buffer/frame_picture.h"
#include "grading/extensions/buffer/pool_client.h"
#include "grading/extensions/buffer/pools.h"

namespace tuff::grading::pools {
namespace {

/// `a` is the page.
enum Kind {
  kRead,
  kChange,
  kChangeAndFetch,
  kCreate,
  kFlush,
  kFlushAll,
  kFailRead,
  kFailWrite,
  kPin,
  kUnpin,
  kKinds,
};

std::string CounterResult(int counter) { return fmt::format("counter {}", counter); }

class PoolSubject final : public Subject {
 public:
  PoolSubject(int capacity, bool overlaps_io, Run* run)
      : run_(run), overlaps_io_(overlaps_io), model_(run, capacity), client_(&model_) {}

  std::string Setting() const override {
    return fmt::format("A pool of {}, over a store with pages 1 to {}.",
                       Counted(model_.capacity, "frame"), kStoredPages);
  }

  std::string Describe(const Operation& operation) const override {
    // In the order of Kind.
    constexpr std::array kSentences = {"Fetch({0}) and read it",
                                       "Fetch({0}) and change it",
                                       "Fetch({0}), change it, Fetch({1})",
                                       "Create({0})",
                                       "FlushPage({0})",
                                       "FlushAll()",
                                       "The next read of page {0} will fail",
                                       "The next write of page {0} will fail",
                                       "Fetch({0}) and keep the pin",
                                       "Give up a pin on page {0}"};
    return fmt::format(fmt::runtime(kSentences[operation.kind]), operation.a, operation.b);
  }

  std::vector<Panel> Draw() override { return DrawPool(model_); }

  std::string NameOf(const void* object) override {
    if (object == &model_.recency) {
      return "the replacer";
    }
    return model_.frames != nullptr ? NameInFrames(model_.frames, object) : "";
  }

  void Start() override { client_.OpenPool(); }

  std::string Perform(const Operation& operation) override {
    if (!MakesSense(operation)) {
      return "skipped";
    }
    BeginErrand(operation);
    std::string result;
    try {
      result = Apply(operation);
    } catch (const PoolClient::Refusal& refusal) {
      result = refusal.words;
    }
    model_.CurrentErrand() = {};
    if (std::ranges::count(model_.errands, 0, &Errand::frames_wanted) ==
        std::ssize(model_.errands)) {
      client_.CheckAtRest();
    }
    return result;
  }

  Operations Closing() const override {
    Operations closing;
    for (const PagePin& pin : kept_pins_) {
      closing.push_back(Unpin(static_cast<int>(pin.GetPageId())));
    }
    // A wrong entry in the page table, or a frame that is out of use, shows only on the next fetch.
    for (int page = 1; page < static_cast<int>(kPageLimit); ++page) {
      if (model_.pages[page].was_used && model_.pages[page].exists) {
        closing.push_back(Read(page));
      }
    }
    for (int page = 1; model_.has_store_failed && page <= model_.capacity; ++page) {
      closing.push_back(Pin(page));
    }
    return closing;
  }

  void Finish() override {
    kept_pins_.clear();
    client_.ClosePool();
  }

  void OnWaitForIo(int thread) override {
    const Errand& waiter = model_.errands[thread];
    const bool is_in_pool = waiter.call.kind != Call::Kind::kNone;
    if (!overlaps_io_ || !is_in_pool || waiter.call.kind == Call::Kind::kFlushAll) {
      return;
    }
    const bool shares_a_page = std::ranges::any_of(model_.errands, [&](const Errand& other) {
      return &other != &waiter && (other.pages & waiter.pages).any();
    });
    if (!shares_a_page) {
      std::string states;
      for (int each = 1; each < run_->ThreadCount(); ++each) {
        const std::string state = run_->StateOf(each);
        states += state.empty() ? "" : fmt::format("  {} {}\n", Run::NameOfThread(each), state);
      }
      run_->Blame(
          thread,
          Finding({run_->IsAsleep(thread) ? "waits_for_other_page" : "io_under_lock"},
                  fmt::format("{} wants page {}, and has to wait for the I/O of another page",
                              Run::NameOfThread(thread), waiter.call.page_id),
                  "Until the store returns, however long that takes:\n" + states));
    }
  }

  void Diagnose(Finding* finding) override { DiagnosePool(model_, finding); }

  ModelState FirstState() const override { return ModelState(kPageLimit); }

  bool Accepts(ModelState* counters, const Operation& operation,
               const std::string& result) const override {
    if (!result.starts_with("counter")) {
      return true;
    }
    int& counter = (*counters)[operation.a];
    counter += operation.kind == kRead ? 0 : 1;
    return result == CounterResult(counter);
  }

 private:
  bool Exists(int page) const {
    return std::cmp_less(page, kPageLimit) && model_.pages[page].exists;
  }

  std::vector<PagePin>::iterator KeptPinOn(page_id_t page_id) {
    return std::ranges::find(kept_pins_, page_id, &PagePin::GetPageId);
  }

  bool MakesSense(const Operation& operation) {
    switch (operation.kind) {
      case kChangeAndFetch:  // In ascending order, as latches must be taken.
        return Exists(operation.a) && Exists(operation.b) && operation.a < operation.b;
      case kCreate:
        return operation.a > 0 && std::cmp_less(operation.a, kPageLimit) &&
               model_.pages[operation.a].latest == PageState::kAbsent;
      case kFlushAll:
        return true;
      case kUnpin:
        return KeptPinOn(operation.a) != kept_pins_.end();
      default:
        return Exists(operation.a);
    }
  }

  void BeginErrand(const Operation& operation) {
    const auto needs_frame = [&](int page) { return KeptPinOn(page) == kept_pins_.end() ? 1 : 0; };
    const bool wants_two = operation.kind == kChangeAndFetch;
    model_.CurrentErrand().frames_wanted = wants_two && needs_frame(operation.a) == 1 ? 2 : 1;
    int demand = 0;
    for (page_id_t page_id = 1; page_id < kPageLimit; ++page_id) {
      demand += 1 - needs_frame(static_cast<int>(page_id));
    }
    for (const Errand& errand : model_.errands) {
      demand += errand.frames_wanted;
    }
    for (Errand& errand : model_.errands) {
      errand.peak_demand = errand.frames_wanted > 0 ? std::max(errand.peak_demand, demand) : 0;
    }
  }

  std::string Apply(const Operation& operation) {
    const auto page_id = static_cast<page_id_t>(operation.a);
    switch (operation.kind) {
      case kRead:
      case kChange:
      case kChangeAndFetch:
        return CounterResult(Visit(operation));
      case kCreate:
        client_.Unpin(client_.Create(page_id));
        break;
      case kFlush:
      case kFlushAll:
        client_.Flush(operation.kind == kFlush ? page_id : kNoPage);
        break;
      case kFailRead:
      case kFailWrite:
        (operation.kind == kFailRead ? model_.pages[page_id].read_fails
                                     : model_.pages[page_id].write_fails) = true;
        break;
      case kPin:
        kept_pins_.push_back(client_.Fetch(page_id));
        break;
      default:
        const auto kept = KeptPinOn(page_id);
        client_.Unpin(std::move(*kept));
        kept_pins_.erase(kept);
    }
    return "";
  }

  int Visit(const Operation& operation) {
    const auto fetch_other = [&] {
      try {
        if (operation.kind == kChangeAndFetch) {
          client_.Unpin(client_.Fetch(operation.b));
        }
      } catch (const PoolClient::Refusal& refusal) {
        run_->Tell([&] { return fmt::format("Fetch({}) {}", operation.b, refusal.words); });
      }
    };
    PagePin pin = client_.Fetch(operation.a);
    const int counter = operation.kind == kRead ? client_.Read(pin, operation.a)
                                                : client_.Change(pin, operation.a, fetch_other);
    client_.Unpin(std::move(pin));
    return counter;
  }

  Run* run_;
  bool overlaps_io_;
  PoolModel model_;
  PoolClient client_;
  std::vector<PagePin> kept_pins_;
};

Component PoolThat(bool overlaps_io) {
  return {{{1, kMostFrames}}, kKinds, kPin, [=](const std::vector<int>& sizes, Run* run) {
            return std::make_unique<PoolSubject>(sizes[0], overlaps_io, run);
          }};
}

/// Its pages are among the first `pages`, and the first new one.
Operation RandomOperation(Choices& choices, const std::vector<int>& kinds, int pages) {
  const int kind = choices.From(kinds);
  const int first_new_page = kStoredPages + 1;
  if (kind == kCreate) {
    return Create(first_new_page + static_cast<int>(choices.Below(kPageLimit - first_new_page)));
  }
  const int page = choices.OneIn(8) ? first_new_page : 1 + static_cast<int>(choices.Below(pages));
  return {kind, kind == kFlushAll ? 0 : page,
          kind == kChangeAndFetch ? page + 1 + static_cast<int>(choices.Below(2)) : 0};
}

std::vector<int> WithFaults(std::vector<int> kinds, Faults faults) {
  if (faults == Faults::kSome) {
    kinds.insert(kinds.end(), {kFailRead, kFailWrite});
  }
  return kinds;
}

}  // namespace

const Component& Pool() {
  static const Component kPool = PoolThat(false);
  return kPool;
}

const Component& ParallelPool() {
  static const Component kPool = PoolThat(true);
  return kPool;
}

Operation Read(int page) { return {kRead, page}; }
Operation Change(int page) { return {kChange, page}; }
Operation ChangeAndFetch(int page, int other) { return {kChangeAndFetch, page, other}; }
Operation Create(int page) { return {kCreate, page}; }
Operation Flush(int page) { return {kFlush, page}; }
Operation FlushAll() { return {kFlushAll}; }
Operation FailRead(int page) { return {kFailRead, page}; }
Operation FailWrite(int page) { return {kFailWrite, page}; }
Operation Pin(int page) { return {kPin, page}; }
Operation Unpin(int page) { return {kUnpin, page}; }

Script RandomSequence(Choices& choices, Faults faults) {
  const std::vector<int> kinds =
      WithFaults({kRead, kRead, kChange, kChange, kChangeAndFetch, kCreate, kFlush, kFlushAll, kPin,
                  kUnpin, kUnpin, kUnpin},
                 faults);
  const int frames = 1 + static_cast<int>(choices.Below(kMostFrames));
  Script script{{frames}, {}};
  for (int count = 0; count < 40; ++count) {
    script.before.push_back(
        RandomOperation(choices, kinds, std::min<int>(frames + 2, kStoredPages)));
  }
  return script;
}

Script RandomThreads(Choices& choices, Faults faults) {
  const std::vector<int> kinds = WithFaults(
      {kRead, kRead, kChange, kChange, kChange, kChangeAndFetch, kCreate, kFlush, kFlushAll},
      faults);
  const int frames = 2 + static_cast<int>(choices.Below(2));
  const int pages = frames + 1;
  Script script{{frames}, {}};
  for (int count = 0; count < pages; ++count) {
    script.before.push_back(
        RandomOperation(choices, WithFaults({kChange, kChange, kChange, kRead}, faults), pages));
  }
  script.threads.resize(2 + choices.Below(2));
  for (Operations& operations : script.threads) {
    for (size_t count = 1 + choices.Below(3); count > 0; --count) {
      operations.push_back(RandomOperation(choices, kinds, pages));
    }
  }
  return script;
}

}  // namespace tuff::grading::pools
