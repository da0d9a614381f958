#include <gtest/gtest.h>

#include "sql/copy/csv_files.h"
#include "sql/csv/text_reader.h"
#include "support/errors.h"

namespace tuff {
namespace {

std::string DecodeByteByByte(std::string_view bytes) {
  TextReader reader(
      [&](std::span<char> buffer) {
        const size_t count = bytes.copy(buffer.data(), 1);
        bytes.remove_prefix(count);
        return count;
      },
      {});
  std::string text;
  for (std::string_view piece = reader.Next(); !piece.empty(); piece = reader.Next()) {
    text += piece;
  }
  return text;
}

TEST(CsvEncodingTest, AByteOrderMarkSettlesTheEncoding) {
  for (const char* encoding : {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"}) {
    EXPECT_EQ(
        LoadCsv(Encoded("\uFEFFid,name\r\n1,Zoë 😀\r\n", encoding), IdAndName(), "HEADER match"),
        (Rows{{1, "Zoë 😀"}}))
        << encoding;
  }
}

TEST(CsvEncodingTest, Utf16AndWindows1252NeedNoMark) {
  for (const char* encoding : {"UTF-16LE", "UTF-16BE", "WIN1252"}) {
    EXPECT_EQ(LoadCsv(Encoded("1,“Zoë” €\n2,é", encoding), IdAndName()),
              (Rows{{1, "“Zoë” €"}, {2, "é"}}))
        << encoding;
  }
}

TEST(CsvEncodingTest, ACharacterMayBeSplitBetweenReads) {
  for (const char* encoding : {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"}) {
    EXPECT_EQ(DecodeByteByByte(Encoded("\uFEFFé😀é", encoding)), "é😀é") << encoding;
  }
  EXPECT_EQ(DecodeByteByByte("aé😀é"), "aé😀é");
}

TEST(CsvEncodingTest, TheFirstAccentMayComeLate) {
  const std::string padding(200'000, 'x');
  EXPECT_EQ(LoadCsv("1," + padding + "\n2,\xE9\n", IdAndName()).back(), (Tuple{2, "é"}));
}

TEST(CsvEncodingTest, MixedEncodingsAreRefusedInEitherOrder) {
  EXPECT_ERROR(kInvalidArgument,
               "line 2, column 2 (name): in the field that starts 'Zo', byte 0xEB",
               LoadCsv("1,Zoë\n2,Zo\xEB\n", IdAndName()));
  EXPECT_ERROR(kInvalidArgument, "mixes encodings", LoadCsv("1,Zo\xEB\n2,Zoë\n", IdAndName()));
}

TEST(CsvEncodingTest, AnotherCodePageMustBeNamed) {
  const std::string file = Encoded("1,Москва\n", "Windows-1251");
  EXPECT_ERROR(kInvalidArgument, "give its ENCODING", LoadCsv(file, IdAndName()));
  EXPECT_EQ(LoadCsv(file, IdAndName(), "ENCODING 'WIN1251'"), (Rows{{1, "Москва"}}));
}

TEST(CsvEncodingTest, ANamedEncodingIsNotSecondGuessed) {
  EXPECT_ERROR(kInvalidArgument, "is not UTF-8",
               LoadCsv("1,\xE9\n", IdAndName(), "ENCODING 'utf8'"));
}

TEST(CsvEncodingTest, AFileCutInsideACharacterIsRefused) {
  EXPECT_ERROR(kInvalidArgument, "cut short",
               LoadCsv(Encoded("1,abc", "UTF-16LE") + "d", IdAndName()));
}

TEST(CsvEncodingTest, AWorkbookIsRecognised) {
  EXPECT_ERROR(kInvalidArgument, "Excel workbook", LoadCsv("PK\x03\x04...", IdAndName()));
}

}  // namespace
}  // namespace tuff
