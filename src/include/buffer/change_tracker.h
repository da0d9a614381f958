#pragma once

// How the changes to pages reach the log, although no heap, tree or guard mentions it.
//
// A change *begins* when a page is marked dirty, which comes before its bytes change. The tracker
// then copies the page. When the thread lets go of a page that it has changed, its changes to *all*
// the pages that it holds are *finished*, and a crash keeps all of them or none. So whoever changes
// pages has one rule to follow:
//
//   Let go of a changed page, or free a page, only when the pages that you hold fit together.
//
// A split holds the parent and both halves until it is done, and so it is atomic. A crash may still
// leave a page that was allocated and is not yet linked, or the reverse. Such pages are *lost*.
//
// Finished changes are not logged at once, since the next row mostly goes to the same page. They
// become one record when a few pages have some, or a commit or the write of a page needs them.

#include <memory>
#include <thread>
#include <vector>

#include "buffer/dirty_page_table.h"
#include "recovery/logged_page_store.h"

namespace tuff {

/// Tracks the frames of one pool. It is thread-safe, does no I/O and waits for no latch.
class ChangeTracker final : public PagesInMemory {
 public:
  ChangeTracker(LoggedPageStore* log, DirtyPageTable* dirty_pages);

  // The frames call these.
  void BeginChange(Frame* frame);
  /// The calling thread is about to give up the latch under which it has changed the page.
  void FinishChange(Frame* frame);
  /// For guards that use no latch. Their changes end with the pin.
  void FinishUnlatchedChange(Frame* frame);

  void LogFinishedChanges() override;
  std::vector<page_id_t> ListDirtyPages() override { return dirty_pages_->List(); }
  bool CopyIfDirty(page_id_t page_id, char* copy) override;
  void NoteWritten(page_id_t page_id, lsn_t lsn) override;

 private:
  /// A page that is being changed, or has finished changes that are not logged, or both.
  struct TrackedPage {
    Frame* frame = nullptr;
    /// The thread that is changing it, if any.
    std::thread::id writer;
    bool has_finished_changes = false;
    /// The page as the log has it.
    std::unique_ptr<PageBytes> logged = std::make_unique<PageBytes>();
    /// If it has both: the page with its finished changes, and without the writer's others.
    std::unique_ptr<PageBytes> finished = std::make_unique<PageBytes>();

    bool HasWriter() const { return writer != std::thread::id(); }
  };

  // These require `mutex_`.
  TrackedPage* Find(page_id_t page_id);
  void Finish(Frame* frame);
  void Log();

  LoggedPageStore* const log_;
  DirtyPageTable* const dirty_pages_;

  Mutex mutex_;
  /// The first `count_` are in use. The others are kept for their memory.
  std::vector<TrackedPage> pages_;
  size_t count_ = 0;
  std::vector<ChangedPage> changes_;
};

}  // namespace tuff
