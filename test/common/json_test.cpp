#include "common/json.h"

#include <gtest/gtest.h>

namespace tuff {
namespace {

TEST(JsonTest, WritesAnyBytesAsOneValidLine) {
  EXPECT_EQ(JsonString("ż\"\\\n\x01\u2028"), "\"ż\\\"\\\\\\n\\u0001\\u2028\"");
  EXPECT_EQ(JsonString("a\xff-\xe2\x82"), "\"a\uFFFD-\uFFFD\uFFFD\"");
}

}  // namespace
}  // namespace tuff
