#include "recovery/workload_client.h"

#include "common/error.h"

namespace tuff {
namespace {

constexpr int kIdsPerClient = 24;
/// About five keys fit in a page, so a few dozen rows split and merge a tree on three levels.
constexpr size_t kTagPadding = 1500;

}  // namespace

WorkloadClient::WorkloadClient(int number, Connection connection, Random* random)
    : first_id_(100 * number),
      own_table_(fmt::format("own{}", number)),
      connection_(std::move(connection)),
      random_(random) {}

void WorkloadClient::Begin(const Contents& committed) {
  connection_.Execute("BEGIN");
  at_begin_ = draft_ = committed;
}

Contents WorkloadClient::AppliedTo(Contents committed) const {
  for (const auto& [entry, hash] : at_begin_) {
    if (!draft_.contains(entry)) {
      committed.erase(entry);
    }
  }
  for (const auto& [entry, hash] : draft_) {
    if (!at_begin_.contains(entry) || at_begin_.at(entry) != hash) {
      committed[entry] = hash;
    }
  }
  return committed;
}

void WorkloadClient::CreateTable(const std::string& table) {
  connection_.Execute(fmt::format("CREATE TABLE {} (id INTEGER, tag TEXT, body TEXT)", table));
  draft_[TableEntry(table)] = 0;
  CreateIndex(table, "id", true);
  CreateIndex(table, "tag", false);
}

void WorkloadClient::WriteRows(int count) {
  const std::string table = PickTable();
  for (int done = 0; done < count; ++done) {
    const Tuple row = MakeRow(PickId());
    const std::string entry = RowEntry(table, row[0]);
    const std::string sql = draft_.contains(entry)
                                ? "UPDATE " + table + " SET tag = $2, body = $3 WHERE id = $1"
                                : "INSERT INTO " + table + " VALUES ($1, $2, $3)";
    EXPECT_EQ(connection_.Execute(sql, row).GetCount(), 1) << entry;
    draft_[entry] = HashOfRow(row);
  }
}

void WorkloadClient::DeleteRows() {
  const std::string table = PickTable();
  const int low = PickId();
  const int high = low + random_->Below(kIdsPerClient);
  int64_t deleted =
      connection_.Execute("DELETE FROM " + table + " WHERE id BETWEEN $1 AND $2", {low, high})
          .GetCount();
  for (int id = low; id <= high; ++id) {
    deleted -= static_cast<int64_t>(draft_.erase(RowEntry(table, id)));
  }
  EXPECT_EQ(deleted, 0) << "the model has other rows than " << table;
}

void WorkloadClient::FailStatement() {
  const std::string sql = fmt::format(
      "INSERT INTO {} VALUES ($1, $2, $3), ($1 + 1, $2, ''), ($1, '', '')", kSharedTable);
  try {
    connection_.Execute(sql, MakeRow(first_id_ + kIdsPerClient));
    ADD_FAILURE() << "a unique index took a key twice";
  } catch (const Error& error) {
    if (error.GetCode() != ErrorCode::kDuplicateKey) {
      throw;
    }
  }
}

void WorkloadClient::ChangeDefinition() {
  const std::string index = own_table_ + "_tag";
  if (!draft_.contains(TableEntry(own_table_))) {
    CreateTable(own_table_);
  } else if (random_->OneIn(3)) {
    connection_.Execute("DROP TABLE " + own_table_);
    std::erase_if(draft_,
                  [&](const auto& item) { return item.first.starts_with(TableEntry(own_table_)); });
  } else if (draft_.contains(IndexEntry(own_table_, index))) {
    connection_.Execute("DROP INDEX " + index);
    draft_.erase(IndexEntry(own_table_, index));
  } else {
    CreateIndex(own_table_, "tag", random_->OneIn(2));
  }
}

std::string WorkloadClient::PickTable() {
  return draft_.contains(TableEntry(own_table_)) && random_->OneIn(3) ? own_table_ : kSharedTable;
}

int WorkloadClient::PickId() { return first_id_ + random_->Below(kIdsPerClient); }

Tuple WorkloadClient::MakeRow(int id) {
  const int version = random_->Below(1'000'000);
  const size_t length = random_->OneIn(8) ? 8000 + random_->Below(12'000) : random_->Below(200);
  return {id, std::string(kTagPadding, '-') + fmt::format("{} {}", id, version),
          std::string(length, static_cast<char>('a' + version % 26))};
}

void WorkloadClient::CreateIndex(const std::string& table, const std::string& column, bool unique) {
  const std::string index = table + "_" + column;
  connection_.Execute(
      fmt::format("CREATE {}INDEX {} ON {} ({})", unique ? "UNIQUE " : "", index, table, column));
  draft_[IndexEntry(table, index)] = 0;
}

}  // namespace tuff
