#include "grading/extensions/buffer/frame_picture.h"

#include "common/format.h"
#include "common/text.h"

namespace tuff::grading {
namespace {

uintptr_t OffsetFrom(const void* start, const void* address) {
  return reinterpret_cast<uintptr_t>(address) - reinterpret_cast<uintptr_t>(start);
}

}  // namespace

Panel DrawFrames(FrameArray* frames, const Run& run) {
  Panel panel{"Frames"};
  for (frame_id_t id = 0; id < frames->Capacity(); ++id) {
    Box& box = panel.boxes.emplace_back(Box{fmt::format("frame {}", id)});
    if (id >= frames->Size()) {
      box.lines = {"not added yet"};
      continue;
    }
    Frame* frame = frames->At(id);
    box.lines = {
        frame->GetPageId() == kNoPage ? "empty" : fmt::format("page {}", frame->GetPageId()),
        Counted(frame->PinCount(), "pin")};
    if (frame->IsDirty()) {
      box.flags.emplace_back("dirty");
    }
    const SyncObject& latch = run.LockAt(&frame->GetLatch());
    for (int thread = 0; thread < run.ThreadCount(); ++thread) {
      if (Has(latch.Holders(), thread)) {
        box.flags.push_back(fmt::format("{} latch of {}",
                                        latch.IsHeldExclusivelyBy(thread) ? "exclusive" : "shared",
                                        Run::NameOfThread(thread)));
      }
    }
  }
  return panel;
}

std::string NameInFrames(FrameArray* frames, const void* address) {
  if (const Frame* frame = FrameWithByte(frames, address)) {
    return fmt::format("frame {}'s bytes", frame->GetId());
  }
  for (frame_id_t id = 0; id < frames->Size(); ++id) {
    Frame* frame = frames->At(id);
    const uintptr_t offset = OffsetFrom(frame, address);
    // The members are private. The pin count lies just before the latch, and the flag just after.
    const uintptr_t latch = OffsetFrom(frame, &frame->GetLatch());
    const char* part = offset == latch ? "latch" : "page id";
    part = offset == latch - sizeof(Atomic<uint32_t>) ? "pin count" : part;
    part = offset == latch + sizeof(Latch) ? "dirty flag" : part;
    if (offset < sizeof(Frame)) {
      const bool is_known = offset > 0 && offset <= latch + sizeof(Latch);
      return is_known ? fmt::format("frame {}'s {}", id, part) : fmt::format("frame {}", id);
    }
  }
  return "";
}

Frame* FrameWithByte(FrameArray* frames, const void* address) {
  for (frame_id_t id = 0; id < frames->Size(); ++id) {
    if (OffsetFrom(frames->At(id)->Data(), address) < kPageSize) {
      return frames->At(id);
    }
  }
  return nullptr;
}

}  // namespace tuff::grading
