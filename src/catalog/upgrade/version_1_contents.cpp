#include "catalog/upgrade/version_1_contents.h"

#include <map>

#include "common/error.h"

namespace tuff::version_1 {
namespace {

// In a row's record, after its version.
constexpr size_t kIsLongAt = 16;
constexpr size_t kRowAt = 17;

Type TypeOf(int64_t number, int64_t precision, int64_t scale, int64_t max_length) {
  constexpr std::array kTypes = {TypeId::kBoolean, TypeId::kSmallInt, TypeId::kInteger,
                                 TypeId::kBigInt,  TypeId::kDecimal,  TypeId::kDouble,
                                 TypeId::kVarchar, TypeId::kDate,     TypeId::kTimestamp};
  if (number < 1 || number > std::ssize(kTypes)) {
    throw Error(ErrorCode::kCorruption, "a column has the unknown type {}", number);
  }
  return {kTypes[number - 1], static_cast<uint8_t>(precision), static_cast<uint8_t>(scale),
          static_cast<uint32_t>(max_length)};
}

/// Reads a fixed-size value at `*offset`, and moves that past it.
int64_t TakeBits(std::string_view row, TypeId type, size_t* offset) {
  const auto take = [&]<typename T>(T /*of_this_type*/) -> int64_t {
    return NumberAt<T>(row, std::exchange(*offset, *offset + sizeof(T)));
  };
  if (type == TypeId::kBoolean) {
    return take(uint8_t{});
  }
  if (type == TypeId::kSmallInt) {
    return take(int16_t{});
  }
  return type == TypeId::kInteger || type == TypeId::kDate ? take(int32_t{}) : take(int64_t{});
}

void DecodeRow(std::string_view row, const Schema& schema, Tuple* tuple) {
  tuple->Resize(schema.Size());
  size_t offset = (schema.Size() + 7) / 8;
  for (size_t i = 0; i < schema.Size(); ++i) {
    if (const Type type = schema[i].type; type.id != TypeId::kVarchar) {
      (*tuple)[i] = Value(type.id, TakeBits(row, type.id, &offset), type.scale);
    }
  }
  for (size_t i = 0; i < schema.Size(); ++i) {
    if (schema[i].type.id == TypeId::kVarchar) {
      const size_t begin = NumberAt<uint32_t>(row, offset);
      offset += sizeof(uint32_t);
      (*tuple)[i].SetText(Slice(row, begin, NumberAt<uint32_t>(row, offset) - begin));
    }
    if ((NumberAt<uint8_t>(row, i / 8) >> i % 8 & 1) != 0) {
      (*tuple)[i] = Value::Null();
    }
  }
}

/// kNoPage unless the row is in overflow pages.
page_id_t FirstOverflowPage(std::string_view record) {
  return NumberAt<uint8_t>(record, kIsLongAt) != 0 ? NumberAt<page_id_t>(record, kRowAt) : kNoPage;
}

uint32_t IdAt(const Tuple& row, size_t column) {
  return static_cast<uint32_t>(row[column].GetAs<int64_t>());
}

/// Sorts rows of (owner's oid, position, ...) into one ordered list for each owner.
std::map<uint32_t, std::map<uint32_t, Tuple>> ByOwnerAndPosition(std::vector<Tuple> rows) {
  std::map<uint32_t, std::map<uint32_t, Tuple>> lists;
  for (Tuple& row : rows) {
    Tuple& place = lists[IdAt(row, 0)][IdAt(row, 1)];
    place = std::move(row);
  }
  return lists;
}

}  // namespace

std::vector<std::string_view> RecordsOf(std::string_view page) {
  std::vector<std::string_view> records(NumberAt<uint16_t>(page, 2));
  for (size_t slot = 0; slot < records.size(); ++slot) {
    const size_t at = 16 + 4 * slot;
    records[slot] = Slice(page, NumberAt<uint16_t>(page, at), NumberAt<uint16_t>(page, at + 2));
  }
  return records;
}

Contents::Contents(PageReader pages) : pages_(std::move(pages)) {
  const std::string& record = pages_.GetCommitRecord();
  next_stamp_ = NumberAt<uint64_t>(record, 0);
  may_have_lost_pages_ = (NumberAt<uint64_t>(record, 8) & 1) != 0;
  for (size_t at = 16; at < record.size(); at += 16) {
    undone_.Add({NumberAt<uint64_t>(record, at), NumberAt<uint64_t>(record, at + 8)});
  }
}

std::string Contents::ReadPage(page_id_t page_id, Kind kind) const {
  std::string page = pages_.Read(page_id);
  if (const auto found = NumberAt<Kind>(page, 0); found != kind) {
    throw Error(ErrorCode::kCorruption, "page {} is of kind {} where kind {} was expected", page_id,
                static_cast<int>(found), static_cast<int>(kind));
  }
  return page;
}

bool Contents::IsLive(std::string_view record) const {
  const auto counts = [&](stamp_t stamp) {
    return stamp < next_stamp_ && !undone_.Contains(stamp);
  };
  return counts(NumberAt<uint64_t>(record, 0)) && !counts(NumberAt<uint64_t>(record, 8));
}

std::vector<TableDefinition> Contents::ReadTables() const {
  auto column_rows = ByOwnerAndPosition(ReadSystemRows(2, "nntnnnnb"));
  std::vector<TableDefinition> tables;
  for (const Tuple& table : ReadSystemRows(1, "ntn")) {
    std::vector<Column> columns;
    for (const auto& [position, row] : column_rows[IdAt(table, 0)]) {
      columns.push_back({row[2].GetAs<std::string>(),
                         TypeOf(IdAt(row, 3), IdAt(row, 4), IdAt(row, 5), IdAt(row, 6)),
                         row[7].GetAs<bool>()});
    }
    tables.push_back({IdAt(table, 0), table[1].GetAs<std::string>(), IdAt(table, 2),
                      Schema(std::move(columns))});
  }
  return tables;
}

std::vector<IndexDefinition> Contents::ReadIndexes() const {
  auto key_rows = ByOwnerAndPosition(ReadSystemRows(4, "nnn"));
  std::vector<IndexDefinition> indexes;
  for (const Tuple& index : ReadSystemRows(3, "ntnnb")) {
    std::vector<uint32_t> key_attrs;
    for (const auto& [position, row] : key_rows[IdAt(index, 0)]) {
      key_attrs.push_back(IdAt(row, 2));
    }
    indexes.push_back({IdAt(index, 0), index[1].GetAs<std::string>(), IdAt(index, 2),
                       IdAt(index, 3), std::move(key_attrs), index[4].GetAs<bool>()});
  }
  return indexes;
}

std::vector<Annotation> Contents::ReadAnnotations() const {
  std::vector<Annotation> annotations;
  for (const Tuple& row : ReadSystemRows(5, "nttt")) {
    annotations.push_back({IdAt(row, 0), row[1].GetAs<std::string>(), row[2].GetAs<std::string>(),
                           row[3].GetAs<std::string>()});
  }
  return annotations;
}

void Contents::ReadRows(page_id_t header_page, const Schema& schema,
                        FunctionRef<void(const Tuple&, RID)> visit) const {
  Tuple tuple;
  VisitHeapPages(header_page, [&](page_id_t page_id, std::string_view page) {
    const std::vector<std::string_view> records = RecordsOf(page);
    for (size_t slot = 0; slot < records.size(); ++slot) {
      const std::string_view record = records[slot];
      if (record.empty() || !IsLive(record)) {
        continue;
      }
      std::string long_row;
      Follow(FirstOverflowPage(record), Kind::kOverflow, 4,
             [&](page_id_t, std::string_view part) { long_row += part.substr(8); });
      DecodeRow(long_row.empty() ? record.substr(kRowAt) : long_row, schema, &tuple);
      visit(tuple, {page_id, static_cast<slot_id_t>(slot)});
    }
  });
}

void Contents::ListHeapPages(page_id_t header_page, FunctionRef<void(page_id_t)> visit) const {
  visit(header_page);
  VisitHeapPages(header_page, [&](page_id_t page_id, std::string_view page) {
    visit(page_id);
    for (const std::string_view record : RecordsOf(page)) {
      if (!record.empty()) {
        Follow(FirstOverflowPage(record), Kind::kOverflow, 4,
               [&](page_id_t part_id, std::string_view) { visit(part_id); });
      }
    }
  });
}

void Contents::Follow(page_id_t first, Kind kind, size_t link, PageVisitor visit) const {
  size_t count = 0;
  for (page_id_t next = first; next != kNoPage;) {
    if (++count > pages_.PageCount()) {
      throw Error(ErrorCode::kCorruption, "the list of pages from page {} on has no end", first);
    }
    const std::string page = ReadPage(next, kind);
    visit(next, page);
    next = NumberAt<page_id_t>(page, link);
  }
}

void Contents::VisitHeapPages(page_id_t header_page, PageVisitor visit) const {
  const std::string header = ReadPage(header_page, Kind::kHeapHeader);
  size_t count = 0;
  page_id_t last = kNoPage;
  Follow(NumberAt<page_id_t>(header, 16), Kind::kHeap, 8,
         [&](page_id_t page_id, std::string_view page) {
           ++count;
           last = page_id;
           visit(page_id, page);
         });
  if (count != NumberAt<uint32_t>(header, 4) || last != NumberAt<page_id_t>(header, 20)) {
    throw Error(ErrorCode::kCorruption, "the heap at page {} has other pages than its header says",
                header_page);
  }
}

std::vector<Tuple> Contents::ReadSystemRows(page_id_t header_page, std::string_view columns) const {
  std::vector<Column> schema;
  for (const char letter : columns) {
    const Type other = letter == 't' ? Type::Text() : Type::Boolean();
    schema.push_back({"", letter == 'n' ? Type::BigInt() : other});
  }
  std::vector<Tuple> rows;
  ReadRows(header_page, Schema(std::move(schema)),
           [&](const Tuple& row, RID) { rows.push_back(row); });
  return rows;
}

}  // namespace tuff::version_1
