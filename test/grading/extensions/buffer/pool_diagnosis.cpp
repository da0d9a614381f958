// One mistake can show in several ways, and the first to show may only be a consequence. What the
// calls under way have done so far often tells the cause.

#include <algorithm>

#include "grading/extensions/buffer/pool_model.h"

namespace tuff::grading::pools {
namespace {

/// A hint of the harness, with the words in a summary that show a more exact one to be right.
struct Refinement {
  std::string_view general;
  std::string_view words;
  const char* exact;
};

constexpr std::array kRefinements = {
    Refinement{"data_race", "the replacer", "replacer_unguarded"},
    Refinement{"data_race", "'s bytes", "page_bytes_race"},
    Refinement{"data_race", "'s page id", "page_id_race"},
    Refinement{"unexpected_error", "a dirty frame cannot", "dirty_frame_reused"},
    Refinement{"unexpected_error", "without a page cannot be dirty", "frame_has_wrong_id"},
    Refinement{"unexpected_error", "has all its frames", "too_many_frames"},
    Refinement{"unexpected_error", "deque::_M_range_check", "page_id_as_frame_id"},
    Refinement{"unexpected_error", "bad optional access", "exhaustion_not_reported"},
};

/// For a fault in which two threads have got at one frame. Null if the cause is not known.
const char* CauseOfClash(const PoolModel& model, std::string_view hint_id) {
  if (model.suspicion != nullptr) {
    return model.suspicion;
  }
  const auto evicts_flushed_page = [&](const Errand& errand) {
    return errand.call.victims.any() && (errand.pages & model.flushed_by_threads).any();
  };
  if (std::ranges::any_of(model.errands, evicts_flushed_page)) {
    return "flush_meets_eviction";
  }
  const bool is_too_early = hint_id == "page_not_ready" || hint_id == "hit_before_load";
  return is_too_early && model.run->HasSlept() ? "no_look_after_wait" : nullptr;
}

/// What is doubtful about two calls that are under way, or null.
const char* SuspicionOf(const PoolModel& model, const Errand& one, const Errand& other) {
  const Call& call = one.call;
  const bool has_page = call.hits_recorded + call.loads_recorded > 0 &&
                        !model.is_being_read_into[call.recorded_frame];
  if (has_page && other.call.victims.test(call.recorded_frame)) {
    return "pinned_too_late";
  }
  return (call.victims & other.call.victims).any() ? "frame_taken_twice" : nullptr;
}

}  // namespace

void NoteSuspicion(PoolModel* model) {
  for (const Errand& one : model->errands) {
    for (const Errand& other : model->errands) {
      if (model->suspicion == nullptr && &one != &other) {
        model->suspicion = SuspicionOf(*model, one, other);
      }
    }
  }
}

void DiagnosePool(const PoolModel& model, Finding* finding) {
  for (const auto& [general, words, exact] : kRefinements) {
    if (finding->diagnosis.hint_id == general &&
        finding->summary.find(words) != std::string::npos) {
      finding->diagnosis = {exact};
    }
  }
  constexpr std::array kClashes = {"page_bytes_race",    "page_id_race",        "page_not_ready",
                                   "page_written_twice", "pinned_page_evicted", "hit_before_load"};
  const std::string hint_id = finding->diagnosis.hint_id;
  const Errand& errand = model.errands[model.run->CurrentThread()];
  const char* cause = nullptr;
  if (std::ranges::count(kClashes, hint_id) > 0) {
    cause = CauseOfClash(model, hint_id);
  } else if (hint_id == "lock_cycle" && finding->evidence.find("'s latch") != std::string::npos) {
    cause = "page_latch_under_mutex";
  } else if (hint_id == "stale_page_table" && model.has_store_failed) {
    cause = "failure_leaves_entry";
  } else if (hint_id == "lost_wake_up" && model.has_store_failed) {
    cause = "failure_leaves_waiters";
  } else if (hint_id == "unexpected_error" && errand.peak_demand > model.capacity) {
    cause = "exhaustion_not_reported";
  }
  if (cause != nullptr) {
    finding->diagnosis = {cause};
  }
}

}  // namespace tuff::grading::pools
