#include <algorithm>

#include "common/format.h"
#include "grading/extensions/buffer/pool_model.h"

namespace tuff::grading::pools {
namespace {

class WatchfulReplacer final : public Replacer {
 public:
  explicit WatchfulReplacer(PoolModel* model) : model_(model), run_(model->run) {}

  void RecordLoad(frame_id_t frame, page_id_t page_id) override {
    const Scheduler::Scope ours(nullptr);
    run_->Tell([&] { return fmt::format("RecordLoad(frame {}, page {})", frame, page_id); });
    NoteAccess(frame);
    ++model_->CurrentCall().loads_recorded;
    if (page_id != model_->CurrentCall().page_id) {
      run_->Fail("wrong_access_recorded",
                 fmt::format("RecordLoad names page {}, which this call does not load", page_id));
    }
  }

  void RecordHit(frame_id_t frame) override {
    const Scheduler::Scope ours(nullptr);
    run_->Tell([&] { return fmt::format("RecordHit(frame {})", frame); });
    if (std::ranges::count(model_->recency, frame) == 0 && std::cmp_less(frame, model_->capacity)) {
      run_->Fail(model_->IsAlone() ? "wrong_access_recorded" : "hit_before_load",
                 fmt::format("RecordHit names frame {}, which has had no RecordLoad", frame));
    }
    NoteAccess(frame);
    ++model_->CurrentCall().hits_recorded;
  }

  std::optional<frame_id_t> ChooseVictim(FunctionRef<bool(frame_id_t)> is_evictable) override {
    const Scheduler::Scope ours(nullptr);
    Touch();
    for (const frame_id_t frame : std::vector(model_->recency)) {
      if (run_->Watch([&] { return is_evictable(frame); })) {
        NoteVictim(frame);
        return frame;
      }
    }
    run_->Tell([] { return std::string("ChooseVictim finds nothing"); });
    return std::nullopt;
  }

 private:
  void Touch() { run_->Touch(&model_->recency, 1, true); }

  void NoteAccess(frame_id_t frame) {
    Touch();
    Call& call = model_->CurrentCall();
    if (call.kind != Call::Kind::kFetch && call.kind != Call::Kind::kCreate) {
      run_->Fail("flush_is_no_access",
                 "the replacer is told of an access, but no page was fetched");
    }
    if (frame >= model_->frames->Size()) {
      run_->Fail("page_id_as_frame_id",
                 fmt::format("the replacer is told of frame {}, which does not exist", frame));
    }
    call.recorded_frame = frame;
    std::erase(model_->recency, frame);
    model_->recency.push_back(frame);
  }

  void NoteVictim(frame_id_t frame) {
    Touch();
    run_->Tell([&] { return fmt::format("ChooseVictim picks frame {}", frame); });
    if (model_->pins[frame] > 0) {
      run_->Fail("pinned_page_evicted",
                 fmt::format("is_evictable is true for frame {}, which is pinned", frame));
    }
    model_->CurrentCall().victims.set(frame);
    if (const page_id_t page_id = model_->frames->At(frame)->GetPageId(); page_id < kPageLimit) {
      model_->pages[page_id].may_be_read = true;
      model_->CurrentErrand().pages.set(page_id, page_id != kNoPage);
    }
    NoteSuspicion(model_);
  }

  PoolModel* model_;
  Run* run_;
};

}  // namespace

std::unique_ptr<Replacer> MakeWatchfulReplacer(PoolModel* model) {
  return std::make_unique<WatchfulReplacer>(model);
}

}  // namespace tuff::grading::pools
