// A stand-in for task redo of the assignment `recovery`. It never looks at the database file or at
// a page's LSN. It builds each page from the log alone, which starts it with an image.

#include "recovery/redo.h"

#include "common/error.h"
#include "recovery/log_reader.h"

namespace tuff {
namespace stand_in {

void Rebuild(const PageChange& step, lsn_t place, std::map<page_id_t, PageBytes>* pages) {
  if (!step.is_image && !pages->contains(step.page_id)) {
    throw Error(ErrorCode::kCorruption, "the log has no image of page {}", step.page_id);
  }
  PageBytes& bytes = (*pages)[step.page_id];
  Store(&bytes[kPageEnd], place);
  step.ApplyTo(bytes.data());
}

}  // namespace stand_in

RedoResult Redo(const LogFile& log, lsn_t redo_lsn, const DiskManager& /*disk*/) {
  std::map<page_id_t, PageBytes> all;
  const auto rebuild = [&all](lsn_t place, const LogRecord& each) {
    for (const PageChange& step : each.changes) {
      stand_in::Rebuild(step, place, &all);
    }
  };
  const lsn_t end = ScanLog(log, redo_lsn, rebuild);
  return {end, std::move(all)};
}

}  // namespace tuff
