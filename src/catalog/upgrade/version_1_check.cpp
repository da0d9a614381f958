// Checking a file in format version 1 where it lies.

#include <optional>

#include "catalog/fault_list.h"
#include "catalog/upgrade/version_1_contents.h"
#include "common/error.h"
#include "concurrency/page_owners.h"
#include "index/key_encoding.h"
#include "storage/page/checksum.h"

namespace tuff::version_1 {
namespace {

/// A node of a tree, with what its ancestors promise about it.
struct Subtree {
  page_id_t page_id;
  std::optional<size_t> level;
  std::string lowest;
  std::optional<std::string> limit;
};

/// Checks a B+tree's invariants, and visits each of its pages and each live entry.
void WalkTree(const Contents& contents, page_id_t header_page,
              FunctionRef<void(page_id_t)> visit_page,
              FunctionRef<void(std::string_view)> visit_entry) {
  visit_page(header_page);
  const std::string header = contents.ReadPage(header_page, Kind::kTreeHeader);
  std::vector<Subtree> pending = {{NumberAt<page_id_t>(header, 16), {}, "", {}}};
  while (!pending.empty()) {
    const Subtree node = std::move(pending.back());
    pending.pop_back();
    const auto require = [&](bool holds, std::string_view fault) {
      if (!holds) {
        throw Error(ErrorCode::kCorruption, "B+tree node {} {}", node.page_id, fault);
      }
    };
    visit_page(node.page_id);
    const std::string page = contents.ReadPage(node.page_id, Kind::kTreeNode);
    const size_t level = NumberAt<uint16_t>(page, 6);
    require(level == node.level.value_or(level), "is at the wrong depth");
    if (level > 0) {
      pending.push_back({NumberAt<page_id_t>(page, 8), level - 1, node.lowest, node.limit});
    }

    std::optional<std::string_view> previous;
    for (const std::string_view record : RecordsOf(page)) {
      const size_t key_at = level > 0 ? 4 : 16;
      const std::string_view key = Slice(record, key_at, record.size() - key_at);
      require(!previous || *previous < key, "has keys out of order");
      require(key >= node.lowest && (!node.limit || key < *node.limit),
              "has a key outside its separators");
      previous = key;
      if (level > 0) {
        pending.back().limit = key;
        pending.push_back(
            {NumberAt<page_id_t>(record, 0), level - 1, std::string(key), node.limit});
      } else if (contents.IsLive(record)) {
        visit_entry(key);
      }
    }
  }
}

void CheckPageOwners(const Contents& contents) {
  PageOwners owners(contents.GetPages().PageCount());
  const auto claim = [&](page_id_t page_id) { owners.Claim(page_id); };
  for (page_id_t next = contents.GetPages().GetFirstFreePage(); next != kNoPage;) {
    claim(next);
    next = NumberAt<page_id_t>(contents.ReadPage(next, Kind::kFree), 4);
  }
  for (page_id_t header_page = 1; header_page <= Contents::kSystemHeaps; ++header_page) {
    contents.ListHeapPages(header_page, claim);
  }
  for (const TableDefinition& table : contents.ReadTables()) {
    contents.ListHeapPages(table.header_page, claim);
  }
  for (const IndexDefinition& index : contents.ReadIndexes()) {
    WalkTree(contents, index.header_page, claim, [](std::string_view) {});
  }
  if (!contents.MayHaveLostPages()) {
    RequireNoLostPages(owners.ListUnclaimed());
  }
}

/// Two sets of entries are compared by the sums of their checksums, which takes no memory.
void CheckIndex(const Contents& contents, const TableDefinition& table,
                const IndexDefinition& index) {
  uint64_t difference = 0;
  std::string entry;
  contents.ReadRows(table.header_page, table.schema, [&](const Tuple& row, RID rid) {
    entry.clear();
    for (const uint32_t position : index.key_attrs) {
      AppendKeyValue(row[position], &entry);
    }
    entry.append(BytesOf(__builtin_bswap32(rid.page_id)));
    entry.append(BytesOf(__builtin_bswap16(rid.slot)));
    difference += Checksum(entry, 0);
  });
  const auto subtract = [&](std::string_view stored) { difference -= Checksum(stored, 0); };
  const auto ignore = [](page_id_t) {};
  WalkTree(contents, index.header_page, ignore, subtract);
  if (difference != 0) {
    throw Error(ErrorCode::kCorruption, "its entries are not those of the rows of table \"{}\"",
                table.name);
  }
}

}  // namespace

std::vector<std::string> FindFaults(const Contents& contents) {
  const std::vector<TableDefinition> tables = contents.ReadTables();
  const std::vector<IndexDefinition> indexes = contents.ReadIndexes();
  const PageReader& pages = contents.GetPages();
  std::vector<std::string> faults =
      FindUnreadablePages(pages.PageCount(), [&](page_id_t page_id) { pages.Read(page_id); });
  if (faults.empty()) {
    NoteFault("", &faults, [&] { CheckPageOwners(contents); });
  }

  for (const TableDefinition& table : tables) {
    const auto read_rows = [&] {
      contents.ReadRows(table.header_page, table.schema, [](const Tuple&, RID) {});
    };
    if (NoteFault(fmt::format("table \"{}\": ", table.name), &faults, read_rows)) {
      continue;  // Its indexes would only report the same.
    }
    for (const IndexDefinition& index : indexes) {
      if (index.table_oid == table.oid) {
        NoteFault(fmt::format("index \"{}\": ", index.name), &faults,
                  [&] { CheckIndex(contents, table, index); });
      }
    }
  }
  return faults;
}

}  // namespace tuff::version_1
