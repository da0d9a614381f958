#pragma once

#include <memory>
#include <optional>

#include "common/function_ref.h"
#include "grading/extensions/buffer/pool_model.h"

namespace tuff::grading::pools {

/// Calls the pool as the engine would, and checks what each call does. It latches the frames
/// itself, so that a mistake in the guards is not taken for one in the pool.
class PoolClient {
 public:
  /// What is thrown when a call of the pool has thrown, as it had to or was allowed to.
  struct Refusal {
    const char* words;
  };

  explicit PoolClient(PoolModel* model) : model_(model), run_(model->run) {}

  void OpenPool();
  void ClosePool();

  PagePin Fetch(page_id_t page_id);
  PagePin Create(page_id_t page_id);
  void Unpin(PagePin pin);
  /// With kNoPage it flushes all.
  void Flush(page_id_t page_id);

  /// These return the page's counter. `meanwhile` runs while the latch is held.
  int Read(const PagePin& pin, page_id_t page_id);
  int Change(const PagePin& pin, page_id_t page_id, FunctionRef<void()> meanwhile);

  /// Checks what must hold whenever no call is under way.
  void CheckAtRest();

 private:
  /// What the frames held when a call began.
  struct Before {
    bool was_resident = false;
    size_t pages_in_memory = 0;
  };

  Before BeginCall(Call::Kind kind, page_id_t page_id);
  /// Runs a call of the pool, and judges what it throws.
  void Invoke(const Before& before, FunctionRef<void()> call);
  void CheckExhaustion(const Before& before);
  PagePin Bring(Call::Kind kind, page_id_t page_id);
  void CheckRecords(const Call& call, const Before& before, frame_id_t frame);
  size_t PagesInMemory() const;
  /// The caller holds the latch.
  int CounterIn(Frame* frame, page_id_t page_id, bool will_change);

  PoolModel* model_;
  Run* run_;
  std::unique_ptr<PageStore> store_;
  std::unique_ptr<BufferPool> pool_;
};

}  // namespace tuff::grading::pools
