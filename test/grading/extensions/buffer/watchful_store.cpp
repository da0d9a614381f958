#include <algorithm>
#include <cstring>

#include "common/error.h"
#include "common/format.h"
#include "grading/extensions/buffer/frame_picture.h"
#include "grading/extensions/buffer/pool_model.h"

namespace tuff::grading::pools {
namespace {

class WatchfulStore final : public PageStore {
 public:
  explicit WatchfulStore(PoolModel* model) : model_(model), run_(model->run) {}

  FileHeader GetHeader() const override { return {kStoredPages + 1, kNoPage, ""}; }

  void ReadPage(page_id_t page_id, char* bytes) override {
    const Scheduler::Scope ours(nullptr);
    PageState& page = Begin(page_id, "read");
    Frame* frame = FrameWithByte(model_->frames, bytes);
    CheckPageToRead(page_id);
    if (frame != nullptr) {
      CheckFrameToFill(frame);
      model_->is_being_read_into[frame->GetId()] = true;
    }
    ++model_->CurrentCall().reads;
    Touch(bytes, true);
    std::memset(bytes, '?', kPageSize);

    AwaitDisk(&page, PageState::Io::kRead);
    if (frame != nullptr) {
      model_->is_being_read_into[frame->GetId()] = false;
    }
    FailIfDue(&page.read_fails, page_id, "read");
    Touch(bytes, true);
    kHead.Set(bytes, PoolModel::StampOf(page_id, page.stored));
    kTail.Set(bytes, kHead.Get(bytes));
    page.may_be_read = frame != nullptr && IsAnothersVictim(frame->GetId());
    TellEnd(page_id, "read");
  }

  void WritePage(page_id_t page_id, const char* bytes) override {
    const Scheduler::Scope ours(nullptr);
    PageState& page = Begin(page_id, "write");
    Touch(bytes, false);
    const Stamp stamp = kHead.Get(bytes);
    CheckPageToWrite(page_id, stamp, kTail.Get(bytes));

    AwaitDisk(&page, PageState::Io::kWrite);
    Touch(bytes, false);
    if (kHead.Get(bytes) != stamp) {
      run_->Fail("page_bytes_race", fmt::format("page {} changed while it was written", page_id));
    }
    FailIfDue(&page.write_fails, page_id, "write");
    page.stored = stamp.counter;
    TellEnd(page_id, "write");
  }

 private:
  PageState& Begin(page_id_t page_id, std::string_view deed) {
    if (page_id >= kPageLimit || model_->pages[page_id].latest == PageState::kAbsent) {
      run_->Fail(
          "wrong_page_id",
          fmt::format("the store is asked to {} page {}, which does not exist", deed, page_id));
    }
    PageState& page = model_->pages[page_id];
    run_->Pause(&page);
    page.was_used = true;
    model_->CurrentErrand().pages.set(page_id);
    run_->Tell([&] { return fmt::format("the store begins to {} page {}", deed, page_id); });
    return page;
  }

  void AwaitDisk(PageState* page, PageState::Io io) {
    page->io = io;
    run_->Pause(page, true);
    page->io = PageState::Io::kNone;
  }

  void FailIfDue(bool* is_due, page_id_t page_id, std::string_view deed) {
    if (std::exchange(*is_due, false)) {
      model_->CurrentCall().store_failed = model_->has_store_failed = true;
      run_->Tell([&] { return fmt::format("the {} of page {} throws", deed, page_id); });
      throw Error(ErrorCode::kIo, "the test's store fails to {} page {}", deed, page_id);
    }
  }

  void TellEnd(page_id_t page_id, std::string_view deed) {
    if (!model_->IsAlone()) {
      run_->Tell([&] { return fmt::format("the {} of page {} ends", deed, page_id); });
    }
  }

  /// A buffer of the pool's own is its own business.
  void Touch(const char* bytes, bool writes) {
    if (FrameWithByte(model_->frames, bytes) != nullptr) {
      run_->Touch(bytes, sizeof(Stamp), writes);
    }
  }

  bool IsAnothersVictim(frame_id_t frame) {
    return std::ranges::any_of(model_->errands, [&](const Errand& errand) {
      return &errand != &model_->CurrentErrand() && errand.call.victims.test(frame);
    });
  }

  void CheckPageToRead(page_id_t page_id) {
    const PageState& page = model_->pages[page_id];
    const Call& call = model_->CurrentCall();
    const auto fail = [&](const char* hint_id, std::string_view reason) {
      run_->Fail(hint_id, fmt::format("page {} is read {}", page_id, reason));
    };
    if (call.kind == Call::Kind::kCreate) {
      fail("new_page_read", "by Create");
    }
    if (call.kind != Call::Kind::kFetch || call.page_id != page_id) {
      fail(call.kind == Call::Kind::kFetch ? "wrong_page_id" : "flush_loads_page",
           "by a call that does not fetch it");
    }
    if (page.io == PageState::Io::kRead) {
      fail("page_read_twice", "by two threads at once");
    }
    if (page.io == PageState::Io::kWrite) {
      fail("read_overtakes_write", "while it is being written");
    }
    if (!page.may_be_read) {
      fail(model_->IsAlone() ? "resident_page_read" : "page_read_twice",
           "again, although the replacer never picked its frame");
    }
    if (page.stored != page.latest) {
      fail(model_->IsAlone() ? "change_lost" : "read_overtakes_write",
           "before its last change has been written");
    }
  }

  void CheckFrameToFill(Frame* frame) {
    const frame_id_t id = frame->GetId();
    if (model_->is_being_read_into[id]) {
      run_->Fail("frame_taken_twice", fmt::format("two pages are read into frame {} at once", id));
    }
    if (model_->pins[id] > 0) {
      run_->Fail("pinned_page_evicted",
                 fmt::format("a page is read into frame {}, in which page {} is pinned", id,
                             model_->pinned_pages[id]));
    }
    if (frame->IsDirty()) {
      run_->Fail("dirty_frame_reused",
                 fmt::format("a page is read into frame {}, which is dirty", id));
    }
  }

  void CheckPageToWrite(page_id_t page_id, Stamp head, Stamp tail) {
    const PageState& page = model_->pages[page_id];
    const Call& call = model_->CurrentCall();
    const auto fail = [&](const char* hint_id, std::string_view reason) {
      run_->Fail(hint_id, fmt::format("page {} is written {}", page_id, reason));
    };
    if (page.io != PageState::Io::kNone) {
      fail("page_written_twice", "while the store is already busy with it");
    }
    if (head != PoolModel::StampOf(page_id, head.counter)) {
      fail(model_->IsAlone() ? "wrong_page_id" : "page_bytes_race",
           "with bytes that are not its own");
    }
    if (head != tail) {
      fail("page_bytes_race", "while a thread is half way through changing it");
    }
    if (head.counter < page.stored) {
      fail("stale_write", "with older contents than the store already has");
    }
    if (!model_->IsAlone()) {
      return;
    }
    if (head.counter == page.stored) {
      fail("clean_page_written", "although it has not changed since it was last read or written");
    }
    const bool is_flushed = call.kind == Call::Kind::kFlushAll ||
                            (call.kind == Call::Kind::kFlush && call.page_id == page_id);
    if (!is_flushed && !page.may_be_read) {
      fail("needless_write", "although it is neither flushed nor evicted");
    }
  }

  PoolModel* model_;
  Run* run_;
};

}  // namespace

std::unique_ptr<PageStore> MakeWatchfulStore(PoolModel* model) {
  return std::make_unique<WatchfulStore>(model);
}

}  // namespace tuff::grading::pools
