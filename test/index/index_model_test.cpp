// Seeded random operations on an index, and on a sorted list that says what it should hold.

#include <algorithm>
#include <list>

#include "support/errors.h"
#include "support/pool_tools.h"
#include "support/random.h"
#include "support/test_database.h"
#include "type/compare.h"

namespace tuff {
namespace {

struct IndexShape {
  const char* name;
  std::vector<Type> types;
  bool unique;
  /// Put before every text, so that few keys fit in a node.
  size_t padding;
  size_t largest_size;
  size_t height_to_reach;
};

void PrintTo(const IndexShape& shape, std::ostream* out) { *out << shape.name; }

struct ModelEntry {
  Tuple key;
  RID rid;

  bool operator<(const ModelEntry& other) const {
    const int order = CompareRows(key, other.key);
    return order != 0 ? order < 0 : rid < other.rid;
  }
};

/// KeyRange's meaning, spelt out.
bool IsInRange(const Tuple& key, const KeyRange& range) {
  const auto within = [](const Value& low, const Value& high, bool inclusive) {
    return !low.IsNull() && !high.IsNull() && Compare(low, high) < (inclusive ? 1 : 0);
  };
  const size_t next = range.prefix.Size();
  for (size_t i = 0; i < next; ++i) {
    if (key[i].IsNull() || key[i] != range.prefix[i]) {
      return false;
    }
  }
  return (!range.lower || within(range.lower->value, key[next], range.lower->inclusive)) &&
         (!range.upper || within(key[next], range.upper->value, range.upper->inclusive));
}

class IndexModelTest : public testing::TestWithParam<IndexShape>, protected TestDatabase {
 protected:
  using Model = std::vector<ModelEntry>;

  /// An iterator that is left open, with what it has returned and what it should.
  struct OpenScan {
    IndexIterator entries;
    std::vector<RID> expected;
    std::vector<RID> found;
  };

  IndexModelTest() : TestDatabase(Durability::kDurable) {
    std::vector<Column> columns;
    std::vector<uint32_t> key_attrs;
    for (const Type type : GetParam().types) {
      key_attrs.push_back(columns.size());
      columns.push_back({"c" + std::to_string(columns.size()), type});
    }
    CreateTable("t", Schema(columns));
    CreateIndex("i", "t", key_attrs, GetParam().unique);
    Commit();
  }

  /// Takes random steps, which lean towards `size` entries, until that many are committed.
  void DriftTo(size_t size) {
    const bool growing = size > model_.size();
    while ((growing ? committed_.size() < size : committed_.size() > size) && !HasFailure()) {
      const int choice = random_.Below(200);
      if (choice < 185) {
        random_.OneIn(8) == growing ? RemoveOne() : InsertOne();
      } else if (choice < 187) {
        FailSomeChanges();
      } else if (choice < 190) {
        OpenRandomScan();
      } else if (choice < 197) {
        AdvanceScans(random_.Below(50));
      } else if (choice < 198) {
        Storage()->Vacuum();
      } else {
        EndTransaction();
      }
    }
  }

  void RemoveAll() {
    while (!model_.empty()) {
      RemoveOne();
    }
  }

 private:
  Index* GetIndex() { return GetCatalog()->GetIndex("i", "t")->index; }

  Value DrawValue(size_t column) {
    const Type type = GetParam().types[column];
    const Value value = random_.ValueOf(type);
    if (random_.OneIn(12)) {
      return Value::Null();
    }
    return type.id == TypeId::kVarchar ? std::string(GetParam().padding, ' ') + value.ToString()
                                       : value;
  }

  Tuple DrawKey(size_t columns) {
    Tuple key;
    while (key.Size() < columns) {
      key.Append(DrawValue(key.Size()));
    }
    return key;
  }

  void InsertOne() {
    const ModelEntry entry{DrawKey(GetParam().types.size()), {++last_number_, 0xFFFF}};
    const auto same_key = std::lower_bound(model_.begin(), model_.end(), ModelEntry{entry.key, {}});
    if (GetParam().unique && same_key != model_.end() &&
        IsInRange(same_key->key, KeyRange::Equal(entry.key))) {
      EXPECT_ERROR(kDuplicateKey, "", GetIndex()->InsertEntry(Txn(), entry.key, entry.rid));
      return;
    }
    GetIndex()->InsertEntry(Txn(), entry.key, entry.rid);
    model_.insert(std::lower_bound(same_key, model_.end(), entry), entry);
  }

  void RemoveOne() {
    if (!model_.empty()) {
      const auto entry = model_.begin() + random_.Below(model_.size());
      GetIndex()->DeleteEntry(Txn(), entry->key, entry->rid);
      model_.erase(entry);
    }
  }

  void FailSomeChanges() {
    const Model before = model_;
    FailStatement([&] {
      for (int count = random_.Below(20); count > 0; --count) {
        random_.OneIn(2) ? RemoveOne() : InsertOne();
      }
    });
    model_ = before;
  }

  void OpenRandomScan() {
    const size_t columns = GetParam().types.size();
    KeyRange range = KeyRange::Equal(DrawKey(random_.OneIn(2) ? 0 : random_.Below(columns + 1)));
    for (std::optional<KeyBound>* bound : {&range.lower, &range.upper}) {
      if (range.prefix.Size() < columns && !random_.OneIn(3)) {
        *bound = {DrawValue(range.prefix.Size()), random_.OneIn(2)};
      }
    }
    Open(range);
  }

  void Open(const KeyRange& range) {
    scans_.push_back({GetIndex()->Scan(Txn(), range), {}, {}});
    for (const ModelEntry& entry : model_) {
      if (IsInRange(entry.key, range)) {
        scans_.back().expected.push_back(entry.rid);
      }
    }
  }

  void AdvanceScans(size_t steps) {
    scans_.remove_if([&](OpenScan& scan) {
      size_t taken = 0;
      for (; taken < steps && scan.entries.Next(); ++taken) {
        scan.found.push_back(scan.entries.GetRID());
      }
      if (taken < steps) {
        EXPECT_EQ(scan.found, scan.expected);
      }
      return taken < steps;
    });
  }

  void EndTransaction() {
    AdvanceScans(SIZE_MAX);
    if (random_.OneIn(4)) {
      random_.OneIn(2) ? Abort() : Reopen();
      model_ = committed_;
    } else {
      Commit();
      committed_ = model_;
    }
    Tree("i", "t").CheckInvariants();
    Open({});
    AdvanceScans(SIZE_MAX);
  }

  Random random_{GetParam().largest_size};
  page_id_t last_number_ = 0;
  Model model_;
  Model committed_;
  std::list<OpenScan> scans_;
};

TEST_P(IndexModelTest, HoldsWhatTheModelHoldsThroughSplitsAndMerges) {
  const size_t pages_when_empty = PagesInUse(Allocator());
  for (int round = 0; round < Rounds(2); ++round) {
    DriftTo(GetParam().largest_size);
    EXPECT_GE(Tree("i", "t").Height(), GetParam().height_to_reach);
    const size_t most_nodes = Tree("i", "t").PageCount();
    DriftTo(GetParam().largest_size / 10);
    EXPECT_LE(Tree("i", "t").PageCount(), most_nodes / 2);
  }
  RemoveAll();
  CommitAndVacuum();
  EXPECT_EQ(PagesInUse(Allocator()), pages_when_empty);
}

INSTANTIATE_TEST_SUITE_P(
    Shapes, IndexModelTest,
    testing::Values(
        IndexShape{"Integers", {Type::Integer()}, false, 0, 1500, 2},
        IndexShape{
            "UniqueComposite", {Type::Text(), Type::Double(), Type::Date()}, true, 0, 1200, 2},
        IndexShape{"LongDuplicates", {Type::Text()}, false, 1900, 400, 4},
        IndexShape{"LongUnique", {Type::Text(), Type::SmallInt()}, true, 1200, 500, 3},
        IndexShape{"LongSuffixes", {Type::BigInt(), Type::Text()}, false, 1500, 600, 3}),
    testing::PrintToStringParamName());

}  // namespace
}  // namespace tuff
