#include "storage/page/slotted_page.h"

#include <array>
#include <vector>

#include "support/errors.h"

namespace tuff {
namespace {

class SlottedPageTest : public testing::Test {
 protected:
  using Texts = std::vector<std::string_view>;

  SlottedPageTest() { page_.Clear(); }

  SlottedPageWriter& Page() { return page_; }
  void Insert(size_t slot, std::string_view text) {
    text.copy(page_.InsertAt(slot, text.size()), text.size());
  }
  void Fill(const Texts& texts) {
    for (const std::string_view text : texts) {
      Insert(page_.SlotCount(), text);
    }
  }
  Texts Records() const {
    Texts texts;
    for (size_t slot = 0; slot < page_.SlotCount(); ++slot) {
      texts.push_back(page_.Record(slot));
    }
    return texts;
  }

 private:
  std::array<char, kPageSize> bytes_{};
  SlottedPageWriter page_{bytes_.data()};
};

TEST_F(SlottedPageTest, InsertingShiftsLaterSlots) {
  Fill({"a", "ccc"});
  Insert(1, "bb");
  EXPECT_EQ(Records(), (Texts{"a", "bb", "ccc"}));
}

TEST_F(SlottedPageTest, CanBeFilledToTheLastByteAndNoFurther) {
  const std::string largest(SlottedPage::kCapacity - SlottedPage::kSlotSize, 'x');
  EXPECT_ERROR(kInternal, "fits the page", Insert(0, largest + "x"));
  Insert(0, largest);
  EXPECT_EQ(Records(), Texts{largest});
  EXPECT_EQ(Page().FreeSpace(), 0);
}

TEST_F(SlottedPageTest, CompactingKeepsSlotNumbersAndRegainsRoom) {
  Fill({"a", "bb", "ccc", "dddd"});
  Page().Vacate(1);
  Page().Vacate(3);
  Page().Compact();
  EXPECT_EQ(Records(), (Texts{"a", "", "ccc"}));
  EXPECT_EQ(Page().FreeSpace(), SlottedPage::kCapacity - 3 * SlottedPage::kSlotSize - 4);
}

TEST_F(SlottedPageTest, AVacantSlotCanBeFilledAgain) {
  Fill({"a", "bb"});
  Page().Vacate(0);
  *Page().FillVacant(0, 1) = 'z';
  EXPECT_EQ(Records(), (Texts{"z", "bb"}));
}

TEST_F(SlottedPageTest, ErasingASlotRenumbersTheLaterOnes) {
  Fill({"a", "bb", "ccc", "dddd"});
  Page().EraseAt(0);
  Page().EraseAt(1);
  EXPECT_EQ(Records(), (Texts{"bb", "dddd"}));
}

}  // namespace
}  // namespace tuff
