#include <gtest/gtest.h>

#include "sql/copy/csv_files.h"
#include "support/errors.h"

namespace tuff {
namespace {

TEST(CopyOptionsTest, AnUnknownOptionSuggestsANearOne) {
  EXPECT_ERROR(kSyntax, "did you mean \"delimiter\"", LoadCsv("", IdAndName(), "DELIMETER ';'"));
}

TEST(CopyOptionsTest, WhatOnlyPostgresqlHasIsNotSupported) {
  EXPECT_ERROR(kNotSupported, "\"binary\"", LoadCsv("", IdAndName(), "FORMAT binary"));
  EXPECT_ERROR(kNotSupported, "\"freeze\"", LoadCsv("", IdAndName(), "FREEZE"));
}

TEST(CopyOptionsTest, ABadValueIsRefused) {
  EXPECT_ERROR(kInvalidArgument, "one ASCII character", LoadCsv("", IdAndName(), "DELIMITER '||'"));
  EXPECT_ERROR(kInvalidArgument, "needs a value", LoadCsv("", IdAndName(), "QUOTE"));
  EXPECT_ERROR(kInvalidArgument, "must be one of", LoadCsv("", IdAndName(), "HEADER maybe"));
  EXPECT_ERROR(kInvalidArgument, "no encoding 'x'", LoadCsv("", IdAndName(), "ENCODING 'x'"));
}

TEST(CopyOptionsTest, OptionsAtOddsAreRefused) {
  EXPECT_ERROR(kInvalidArgument, "given twice", LoadCsv("", IdAndName(), "HEADER, HEADER false"));
  EXPECT_ERROR(kInvalidArgument, "must differ", LoadCsv("", IdAndName(), "QUOTE ','"));
  EXPECT_ERROR(kInvalidArgument, "NULL must not", LoadCsv("", IdAndName(), "NULL 'a,b'"));
  EXPECT_ERROR(kInvalidArgument, "only for COPY FROM", SaveCsv({}, IdAndName(), "HEADER match"));
}

}  // namespace
}  // namespace tuff
