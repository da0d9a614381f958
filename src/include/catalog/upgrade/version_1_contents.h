#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "catalog/system_tables.h"
#include "catalog/upgrade/version_1_file.h"
#include "common/function_ref.h"
#include "concurrency/stamp_set.h"

namespace tuff::version_1 {

/// The numbers of the kinds of page.
enum class Kind : uint8_t { kFree = 1, kHeapHeader, kHeap, kOverflow, kTreeHeader, kTreeNode };

/// The records of a slotted page, by slot. That of a vacant slot is empty.
std::vector<std::string_view> RecordsOf(std::string_view page);

/// The committed definitions and rows in a file. Every call throws kCorruption on damage.
class Contents {
 public:
  /// Pages 1 to this are the headers of the catalog's heaps.
  static constexpr page_id_t kSystemHeaps = 5;

  explicit Contents(PageReader pages);

  const PageReader& GetPages() const { return pages_; }
  std::string ReadPage(page_id_t page_id, Kind kind) const;
  bool MayHaveLostPages() const { return may_have_lost_pages_; }
  /// Whether the version at the start of a row's or entry's record is committed and not removed.
  bool IsLive(std::string_view record) const;

  /// The header pages in these are those of the old file.
  std::vector<TableDefinition> ReadTables() const;
  std::vector<IndexDefinition> ReadIndexes() const;
  std::vector<Annotation> ReadAnnotations() const;

  /// Visits the live rows in storage order.
  void ReadRows(page_id_t header_page, const Schema& schema,
                FunctionRef<void(const Tuple&, RID)> visit) const;
  /// Visits all pages of a heap: its header, its heap pages and their overflow pages.
  void ListHeapPages(page_id_t header_page, FunctionRef<void(page_id_t)> visit) const;

 private:
  using PageVisitor = FunctionRef<void(page_id_t, std::string_view)>;

  /// Follows a list of pages, each of which has the next one's number at `link`.
  void Follow(page_id_t first, Kind kind, size_t link, PageVisitor visit) const;
  void VisitHeapPages(page_id_t header_page, PageVisitor visit) const;
  /// `columns` has a letter for each: n for a number, t for a text and b for a boolean.
  std::vector<Tuple> ReadSystemRows(page_id_t header_page, std::string_view columns) const;

  PageReader pages_;
  stamp_t next_stamp_ = 0;
  StampSet undone_;
  bool may_have_lost_pages_ = false;
};

/// What is wrong with the file, in words. It checks all that CheckDatabase does.
std::vector<std::string> FindFaults(const Contents& contents);

}  // namespace tuff::version_1
