#pragma once

// The models of the replacers. They keep a log of every call, and work each answer out from all of
// it. That is easy to trust, and far too slow for a real replacer.

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "buffer/replacer.h"
#include "grading/scripts/script.h"

namespace tuff::grading::replacers {

struct LogEntry {
  enum class Kind {
    kLoad,
    kHit,
    kPassed,  ///< CLOCK's hand has gone past the frame, and left it there.
    kChosen,
  };

  Kind kind;
  frame_id_t frame;
};

class ReplacerModel {
 public:
  virtual ~ReplacerModel() = default;

  virtual std::string Setting() const = 0;
  virtual std::unique_ptr<Replacer> MakeReplacer() const = 0;

  /// The right victim. `candidates` are the evictable frames that have had a load, in order of id.
  virtual std::optional<frame_id_t> Choose(std::vector<frame_id_t> candidates) = 0;
  /// What the replacer should know of a frame that has had a load.
  virtual void Draw(frame_id_t frame, Box* box) const = 0;
  virtual std::string PointerAt(frame_id_t /*frame*/) const { return ""; }

  void Note(LogEntry::Kind kind, frame_id_t frame) { log_.push_back({kind, frame}); }

 protected:
  const std::vector<LogEntry>& Log() const { return log_; }

  /// The position from 1 of the frame's last entry of this kind, or 0 if it has none.
  size_t Last(LogEntry::Kind kind, frame_id_t frame) const {
    size_t position = log_.size();
    while (position > 0 && (log_[position - 1].kind != kind || log_[position - 1].frame != frame)) {
      --position;
    }
    return position;
  }

  /// For the mistake of dropping a victim at once, although the pool may fail to evict it.
  void DropEarlierVictims(std::vector<frame_id_t>* candidates) const {
    std::erase_if(*candidates, [&](frame_id_t frame) {
      return Last(LogEntry::Kind::kChosen, frame) >
             std::max(Last(LogEntry::Kind::kLoad, frame), Last(LogEntry::Kind::kHit, frame));
    });
  }

 private:
  std::vector<LogEntry> log_;
};

// `mistake` is empty for the right model. Otherwise it is one of the hints that are listed here.

std::unique_ptr<ReplacerModel> MakeClockModel(int frames, const std::string& mistake);
std::vector<std::string> ClockMistakes();

std::unique_ptr<ReplacerModel> MakeLruKModel(int frames, int k, const std::string& mistake);
std::vector<std::string> LruKMistakes();

}  // namespace tuff::grading::replacers
