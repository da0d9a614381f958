#include "grading/extensions/buffer/pool_model.h"

#include "common/format.h"
#include "grading/extensions/buffer/frame_picture.h"

namespace tuff::grading::pools {
namespace {

Box DrawStoredPage(page_id_t page_id, const PageState& page) {
  Box box{fmt::format("page {}", page_id)};
  box.lines = {page.stored == PageState::kAbsent ? "never written"
                                                 : fmt::format("counter {}", page.stored)};
  if (page.latest != page.stored) {
    box.lines.push_back(fmt::format("the latest is {}", page.latest));
  }
  if (page.io != PageState::Io::kNone) {
    box.flags.emplace_back(page.io == PageState::Io::kRead ? "being read" : "being written");
  }
  if (page.read_fails) {
    box.flags.emplace_back("next read fails");
  }
  if (page.write_fails) {
    box.flags.emplace_back("next write fails");
  }
  return box;
}

}  // namespace

PoolModel::PoolModel(Run* run, int capacity) : run(run), capacity(capacity) {
  for (page_id_t page_id = 1; page_id <= kStoredPages; ++page_id) {
    pages[page_id] = {.latest = 0, .stored = 0, .exists = true};
  }
}

Frame* PoolModel::FrameOf(page_id_t page_id) const {
  for (frame_id_t id = 0; id < frames->Size(); ++id) {
    if (frames->At(id)->GetPageId() == page_id) {
      return frames->At(id);
    }
  }
  return nullptr;
}

std::vector<Panel> DrawPool(const PoolModel& model) {
  if (model.frames == nullptr) {
    return {};
  }
  Panel replacer{"Replacer", {}, "the least recently used comes first"};
  for (const frame_id_t frame : model.recency) {
    replacer.boxes.push_back({fmt::format("frame {}", frame)});
  }
  Panel store{"Store"};
  for (page_id_t page_id = 1; page_id < kPageLimit; ++page_id) {
    if (model.pages[page_id].was_used) {
      store.boxes.push_back(DrawStoredPage(page_id, model.pages[page_id]));
    }
  }
  return {DrawFrames(model.frames, *model.run), replacer, store};
}

}  // namespace tuff::grading::pools
