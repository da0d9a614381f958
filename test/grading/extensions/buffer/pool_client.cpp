#include "grading/extensions/buffer/pool_client.h"

#include <algorithm>
#include <cstring>

#include "common/error.h"
#include "common/format.h"
#include "common/text.h"

namespace tuff::grading::pools {

void PoolClient::OpenPool() {
  store_ = MakeWatchfulStore(model_);
  std::unique_ptr<Replacer> replacer = MakeWatchfulReplacer(model_);
  run_->Watch([&] { pool_ = MakeBufferPool(store_.get(), model_->capacity, std::move(replacer)); });
  model_->frames = &pool_->GetFrames();
}

void PoolClient::ClosePool() {
  run_->Watch([&] { pool_.reset(); });
  model_->frames = nullptr;
}

PagePin PoolClient::Fetch(page_id_t page_id) { return Bring(Call::Kind::kFetch, page_id); }

PagePin PoolClient::Create(page_id_t page_id) {
  PageState& page = model_->pages[page_id];
  page.latest = 0;
  try {
    PagePin pin = Bring(Call::Kind::kCreate, page_id);
    Frame* frame = pin.GetFrame();
    static constexpr PageBytes kZeros{};
    if (std::memcmp(frame->Data(), kZeros.data(), kPageSize) != 0) {
      run_->Fail("new_page_not_zeroed", fmt::format("the new page {} is not all zeros", page_id));
    }
    if (page.stored == PageState::kAbsent && !frame->IsDirty()) {
      run_->Fail("new_page_not_dirty", fmt::format("the new page {} is not dirty", page_id));
    }
    page.exists = true;
    page.may_be_read = false;
    return pin;
  } catch (const Refusal&) {
    page.latest = PageState::kAbsent;
    throw;
  }
}

void PoolClient::Unpin(PagePin pin) {
  --model_->pins[pin.GetFrame()->GetId()];
  run_->Watch([&] { pin.Release(); });
}

void PoolClient::Flush(page_id_t page_id) {
  const std::array<PageState, kPageLimit> at_call = model_->pages;
  if (!model_->IsAlone()) {
    page_id == kNoPage ? model_->flushed_by_threads.set() : model_->flushed_by_threads.set(page_id);
  }
  const Before before =
      BeginCall(page_id == kNoPage ? Call::Kind::kFlushAll : Call::Kind::kFlush, page_id);
  Invoke(before, [&] { page_id == kNoPage ? pool_->FlushAll() : pool_->FlushPage(page_id); });
  model_->CurrentCall() = {};

  for (page_id_t each = 1; each < kPageLimit; ++each) {
    const bool is_covered = at_call[each].exists && (page_id == kNoPage || page_id == each);
    if (is_covered && model_->pages[each].stored < at_call[each].latest) {
      run_->Fail(
          model_->IsAlone() ? "flush_writes_nothing" : "flush_returns_early",
          fmt::format("the flush has returned, and the store lacks a change to page {}", each));
    }
  }
  if (model_->IsAlone() && PagesInMemory() != before.pages_in_memory) {
    run_->Fail("flush_evicts", "a flush has changed which pages are in memory");
  }
}

int PoolClient::Read(const PagePin& pin, page_id_t page_id) {
  Frame* frame = pin.GetFrame();
  run_->Watch([&] { frame->GetLatch().LockShared(); });
  const int counter = CounterIn(frame, page_id, false);
  run_->Watch([&] { frame->GetLatch().UnlockShared(); });
  return counter;
}

int PoolClient::Change(const PagePin& pin, page_id_t page_id, FunctionRef<void()> meanwhile) {
  Frame* frame = pin.GetFrame();
  run_->Watch([&] { frame->GetLatch().Lock(); });
  const Stamp stamp{page_id, CounterIn(frame, page_id, true) + 1};
  kHead.Set(frame->Data(), stamp);
  run_->Watch([&] { frame->MarkDirty(); });  // Another thread may see the page half changed.
  kTail.Set(frame->Data(), stamp);
  ++model_->pages[page_id].latest;
  meanwhile();
  run_->Watch([&] { frame->GetLatch().Unlock(); });
  return stamp.counter;
}

void PoolClient::CheckAtRest() {
  for (frame_id_t id = 0; id < model_->frames->Size(); ++id) {
    Frame* frame = model_->frames->At(id);
    if (const int pins = static_cast<int>(frame->PinCount()); pins != model_->pins[id]) {
      run_->Fail("pin_left_behind", fmt::format("frame {} has {}, and should have {}", id,
                                                Counted(pins, "pin"), model_->pins[id]));
    }
    if (run_->LockAt(&frame->GetLatch()).Holders() != 0) {
      run_->Fail("lock_never_released", fmt::format("frame {}'s latch is still held", id));
    }
    const page_id_t page_id = frame->GetPageId();
    if (page_id == kNoPage) {
      continue;
    }
    const Stamp stamp = kHead.Get(frame->Data());
    if (page_id >= kPageLimit || stamp != PoolModel::StampOf(page_id, stamp.counter)) {
      run_->Fail(
          model_->has_store_failed ? "failed_read_leaves_page" : "frame_has_wrong_id",
          fmt::format("frame {} says that it has page {}, but has other bytes", id, page_id));
    }
    if (model_->FrameOf(page_id) != frame) {
      run_->Fail("page_read_twice", fmt::format("page {} is in two frames", page_id));
    }
  }
  for (page_id_t page_id = 1; page_id < kPageLimit; ++page_id) {
    const PageState& page = model_->pages[page_id];
    const Frame* frame = model_->FrameOf(page_id);
    if (page.latest != page.stored && frame == nullptr) {
      run_->Fail(
          model_->has_store_failed ? "failed_write_loses_change" : "change_lost",
          fmt::format("a change to page {} is neither in a frame nor in the store", page_id));
    }
    if (page.latest != page.stored && !frame->IsDirty()) {
      run_->Fail("dirty_flag_lost",
                 fmt::format("page {} differs from the store's copy, but is not dirty", page_id));
    }
  }
}

PoolClient::Before PoolClient::BeginCall(Call::Kind kind, page_id_t page_id) {
  model_->CurrentCall() = {kind, page_id};
  if (page_id != kNoPage) {
    model_->pages[page_id].was_used = true;
    model_->CurrentErrand().pages.set(page_id);
  }
  return {model_->FrameOf(page_id) != nullptr, PagesInMemory()};
}

void PoolClient::Invoke(const Before& before, FunctionRef<void()> call) {
  std::optional<ErrorCode> thrown;
  try {
    run_->Watch(call);
  } catch (const Error& error) {
    if (error.GetCode() != ErrorCode::kIo && error.GetCode() != ErrorCode::kPoolExhausted) {
      throw;
    }
    thrown = error.GetCode();
  }
  const bool store_failed = model_->CurrentCall().store_failed;
  if (store_failed && thrown != ErrorCode::kIo) {
    run_->Fail("store_error_swallowed", "the store threw kIo in this call, and the call did not");
  }
  if (!store_failed && thrown == ErrorCode::kIo) {
    run_->Fail("store_error_shared", "the call threw kIo, and none of its own I/O has failed");
  }
  if (thrown == ErrorCode::kPoolExhausted) {
    CheckExhaustion(before);
  }
  if (thrown) {
    model_->CurrentCall() = {};
    throw Refusal{store_failed ? "throws kIo" : "throws kPoolExhausted"};
  }
}

void PoolClient::CheckExhaustion(const Before& before) {
  if (model_->IsAlone() && before.was_resident) {
    run_->Fail("hit_needs_no_frame",
               "the call threw kPoolExhausted, although its page is in memory");
  }
  if (model_->CurrentErrand().peak_demand <= model_->capacity) {
    run_->Fail(model_->has_store_failed ? "frame_lost" : "false_exhaustion",
               "the call threw kPoolExhausted, although a frame is neither pinned nor in use");
  }
}

PagePin PoolClient::Bring(Call::Kind kind, page_id_t page_id) {
  const Before before = BeginCall(kind, page_id);
  PagePin pin;
  Invoke(before, [&] {
    pin = kind == Call::Kind::kFetch ? pool_->Fetch(page_id) : pool_->Create(page_id);
  });
  const Call call = std::exchange(model_->CurrentCall(), {});
  if (pin.GetFrame() == nullptr) {
    run_->Fail("no_pin_returned", "the call returned an empty PagePin");
  }
  const frame_id_t frame = pin.GetFrame()->GetId();
  if (model_->pins[frame] > 0 && model_->pinned_pages[frame] != page_id) {
    run_->Fail(
        call.reads > 0 || kind == Call::Kind::kCreate ? "pinned_page_evicted" : "stale_page_table",
        fmt::format("page {} is pinned in frame {}, in which page {} is pinned too", page_id, frame,
                    model_->pinned_pages[frame]));
  }
  ++model_->pins[frame];
  model_->pinned_pages[frame] = page_id;
  if (model_->IsAlone() && kind == Call::Kind::kFetch) {
    CounterIn(pin.GetFrame(), page_id, false);
  }
  CheckRecords(call, before, frame);
  return pin;
}

void PoolClient::CheckRecords(const Call& call, const Before& before, frame_id_t frame) {
  const bool has_loaded = call.reads > 0 || call.kind == Call::Kind::kCreate;
  const int expected = has_loaded ? call.loads_recorded : call.hits_recorded;
  const int records = call.loads_recorded + call.hits_recorded;
  if (records == 0) {
    run_->Fail("access_not_recorded",
               fmt::format("the replacer was not told of the access to page {}", call.page_id));
  }
  if (expected == 0 || call.recorded_frame != frame || (model_->IsAlone() && records > 1)) {
    run_->Fail(call.recorded_frame != frame ? "page_id_as_frame_id" : "wrong_access_recorded",
               fmt::format("the replacer should get one {} for frame {}, and nothing else",
                           has_loaded ? "RecordLoad" : "RecordHit", frame));
  }
  const size_t room = model_->capacity;
  if (model_->IsAlone() && has_loaded) {
    if (call.victims.none() && PagesInMemory() == before.pages_in_memory) {
      run_->Fail("frame_taken_without_asking",
                 "a page was evicted, and the replacer was not asked");
    }
    if (PagesInMemory() != std::min(before.pages_in_memory + 1, room)) {
      run_->Fail(model_->has_store_failed ? "frame_lost" : "evicts_although_room",
                 "a page was evicted, although there was an empty frame");
    }
    if (before.pages_in_memory == room &&
        (call.victims.count() != 1 || !call.victims.test(frame))) {
      run_->Fail("replacer_ignored",
                 "the page was not put in the one frame that the replacer picked");
    }
  }
}

size_t PoolClient::PagesInMemory() const {
  size_t count = 0;
  for (frame_id_t id = 0; id < model_->frames->Size(); ++id) {
    count += model_->frames->At(id)->GetPageId() != kNoPage ? 1 : 0;
  }
  return count;
}

int PoolClient::CounterIn(Frame* frame, page_id_t page_id, bool will_change) {
  const auto fail = [&](const char* hint_id, std::string_view fault) {
    run_->Fail(hint_id, fmt::format("the pin for page {} is on frame {}, which {}", page_id,
                                    frame->GetId(), fault));
  };
  if (model_->is_being_read_into[frame->GetId()]) {
    fail("page_not_ready", "a page is still being read into");
  }
  const Stamp stamp = kHead.Get(frame->Data());
  const bool is_garbage = stamp.page_id >= kPageLimit;
  if (stamp != PoolModel::StampOf(page_id, stamp.counter)) {
    const char* cause = model_->IsAlone() ? "stale_page_table" : "page_not_ready";
    fail(is_garbage ? "failed_read_leaves_page" : cause,
         is_garbage ? "holds what a failed read left" : "does not have its bytes");
  }
  if (frame->GetPageId() != page_id) {
    fail(model_->IsAlone() ? "frame_has_wrong_id" : "page_not_ready", "has another page id");
  }
  if (model_->IsAlone() && stamp.counter != model_->pages[page_id].latest) {
    fail("change_lost", "has an old copy of it");
  }
  run_->Touch(frame->Data(), sizeof(Stamp), will_change);
  return stamp.counter;
}

}  // namespace tuff::grading::pools
