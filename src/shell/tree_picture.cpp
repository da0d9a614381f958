#include "shell/tree_picture.h"

#include <algorithm>
#include <set>
#include <utility>

#include "common/format.h"
#include "common/text.h"

namespace tuff::shell {
namespace {

/// A tree with up to this many keys in its leaves is drawn whole.
constexpr size_t kKeysInSmallTree = 32;
/// A node with up to this many keys shows them all. A larger one shows a few at each end.
constexpr size_t kKeysShownInFull = 12;
constexpr size_t kKeysAtEachEnd = 3;

struct Line {
  std::string start;
  const KeySketch* lower_bound = nullptr;
  std::string summary;
  std::vector<const KeySketch*> keys;  ///< Null stands for those that are not shown.
};

/// Cuts long texts down to their start and the places where they differ from each other.
class Shortener {
 public:
  explicit Shortener(const std::set<std::string_view>& texts) {
    std::string_view before;
    for (const std::string_view text : texts) {
      const auto place = std::mismatch(text.begin(), text.end(), before.begin(), before.end());
      differences_.insert(place.first - text.begin());
      before = text;
    }
  }

  std::string Shorten(std::string_view text) const {
    if (text.size() <= kLongest) {
      return std::string(text);
    }
    std::string shown;
    bool is_in_gap = false;
    for (size_t at = 0, length = 0; at < text.size(); at += length) {
      length = std::max<size_t>(1, Utf8CharacterLength(text.substr(at)));
      const auto nearest = differences_.lower_bound(at - std::min(at, kContext));
      const bool is_kept = nearest != differences_.end() && *nearest <= at + kContext;
      shown += is_kept ? text.substr(at, length) : is_in_gap ? "" : "…";
      is_in_gap = !is_kept;
    }
    return shown;
  }

 private:
  static constexpr size_t kLongest = 32;
  static constexpr size_t kContext = 8;  // The bytes that stay on each side of a difference.

  std::set<size_t> differences_;
};

/// Whether position `i` of `count` is among the `at_each_end` first or last.
bool IsAtAnEnd(size_t i, size_t count, size_t at_each_end) {
  return i < at_each_end || i + at_each_end >= count;
}

size_t CountLeafKeys(const NodeSketch& node) {
  size_t count = node.children.empty() ? node.keys.size() : 0;
  for (const NodeSketch& child : node.children) {
    count += CountLeafKeys(child);
  }
  return count;
}

std::string Summarise(const NodeSketch& node) {
  const bool is_leaf = node.children.empty();
  const auto unseen = std::count_if(node.keys.begin(), node.keys.end(),
                                    [](const KeySketch& key) { return key.is_unseen; });
  return fmt::format("{} {}, {}{}, {}% full{}", is_leaf ? "leaf" : "node", node.page_id,
                     Counted(node.keys.size(), is_leaf ? "key" : "separator"),
                     unseen == 0 ? "" : fmt::format(" ({} unseen)", unseen), node.percent_full,
                     node.next_leaf == kNoPage ? "" : fmt::format(", next {}", node.next_leaf));
}

/// Adds the node to `line`, and then adds the lines below it, which start with `indent`.
void ListNode(const NodeSketch& node, size_t depth, bool is_whole, Line line,
              const std::string& indent, std::vector<Line>* lines) {
  const size_t count = node.keys.size();
  line.summary = Summarise(node);
  for (size_t i = 0; i < count; ++i) {
    if (is_whole || count <= kKeysShownInFull || IsAtAnEnd(i, count, kKeysAtEachEnd)) {
      line.keys.push_back(&node.keys[i]);
    } else if (line.keys.back() != nullptr) {
      line.keys.push_back(nullptr);
    }
  }
  lines->push_back(std::move(line));

  const size_t at_each_end = is_whole ? node.children.size() : 3 - std::min<size_t>(depth, 2);
  size_t skipped = 0;
  const auto list_skipped = [&](std::string_view branch) {
    if (skipped > 0) {
      lines->emplace_back().start =
          fmt::format("{}{}… {} more", indent, branch, std::exchange(skipped, 0));
    }
  };
  for (size_t i = 0; i < node.children.size(); ++i) {
    if (node.children[i].is_left_out || !IsAtAnEnd(i, node.children.size(), at_each_end)) {
      ++skipped;
      continue;
    }
    list_skipped("├─ ");
    const bool is_last = i == count;
    ListNode(node.children[i], depth + 1, is_whole,
             {indent + (is_last ? "└─ " : "├─ "), i == 0 ? nullptr : &node.keys[i - 1], "", {}},
             indent + (is_last ? "   " : "│  "), lines);
  }
  list_skipped("└─ ");
}

std::set<std::string_view> TextsIn(const std::vector<Line>& lines) {
  std::set<std::string_view> texts;
  const auto add = [&](const KeySketch* key) {
    if (key != nullptr) {
      texts.insert(key->text);
    }
  };
  for (const Line& line : lines) {
    add(line.lower_bound);
    std::for_each(line.keys.begin(), line.keys.end(), add);
  }
  return texts;
}

}  // namespace

std::string TreeHeading(const TreeSketch& tree) {
  return fmt::format("{}: height {}, {}", tree.title, tree.height,
                     Counted(tree.page_count, "page"));
}

std::vector<std::string> DrawTree(const TreeSketch& tree) {
  std::vector<Line> lines;
  ListNode(tree.root, 0, CountLeafKeys(tree.root) <= kKeysInSmallTree, {}, "", &lines);
  const Shortener shortener(TextsIn(lines));
  const auto show = [&](const KeySketch* key) {
    const std::string text = key == nullptr ? "…" : shortener.Shorten(key->text);
    return key != nullptr && key->is_unseen ? "[" + text + "]" : text;
  };

  std::vector<std::string> drawn = {TreeHeading(tree)};
  for (const Line& line : lines) {
    drawn.push_back(
        fmt::format("{}{}{}{}{}", line.start,
                    line.lower_bound == nullptr ? "" : "from " + show(line.lower_bound) + " → ",
                    line.summary, line.keys.empty() ? "" : ": ", Join(line.keys, show, " | ")));
  }
  return drawn;
}

}  // namespace tuff::shell
