#include "support/sql_test.h"

namespace tuff {
namespace {

class BinderErrorTest : public SqlTest {
 protected:
  BinderErrorTest() {
    Run("CREATE TABLE students (id INTEGER, name TEXT); CREATE VIEW names AS SELECT name FROM "
        "students");
  }

  std::string MessageOf(std::string_view sql) {
    try {
      Query(sql);
    } catch (const Error& error) {
      return error.what();
    }
    return "no error";
  }
};

TEST_F(BinderErrorTest, PointsAtAnUnknownColumnAndSuggestsOne) {
  EXPECT_EQ(MessageOf("SELECT id,\n  nme FROM students"),
            "there is no column \"nme\"; did you mean \"name\"?\n"
            "LINE 2:   nme FROM students\n"
            "          ^");
}

TEST_F(BinderErrorTest, SuggestsNamesOfEveryKind) {
  EXPECT_ERROR(kNotFound, "did you mean \"students\"?", Run("DELETE FROM studnets"));
  EXPECT_ERROR(kNotFound, "did you mean \"names\"?", Run("SELECT * FROM nmaes"));
  EXPECT_ERROR(kNotFound, "did you mean \"names\"?", Run("DROP VIEW name"));
  EXPECT_ERROR(kNotFound, "did you mean \"pupil\"?", Run("SELECT pupils.id FROM students pupil"));
  EXPECT_ERROR(kNotFound, "did you mean \"name\"?", Run("UPDATE students SET nam = ''"));
  EXPECT_ERROR(kNotFound, "did you mean \"name\"?", Run("SELECT (SELECT nmae) FROM students"));
  EXPECT_ERROR(kNotFound, "did you mean \"count\"?", Run("SELECT cuont(id) FROM students"));
}

TEST_F(BinderErrorTest, NamesTheCause) {
  EXPECT_ERROR(kInvalidArgument, "could be a.id or b.id",
               Run("SELECT id FROM students a, students b"));
  EXPECT_ERROR(kInvalidArgument, "\"name\" must be in GROUP BY",
               Run("SELECT name FROM students GROUP BY id"));
  EXPECT_ERROR(kInvalidArgument, "did you mean HAVING?",
               Run("SELECT 1 FROM students WHERE COUNT(*) > 1"));
  EXPECT_ERROR(kTypeMismatch, "cannot compare INTEGER with TEXT",
               Run("SELECT id = name FROM students"));
  EXPECT_ERROR(kTypeMismatch, "column \"id\" is INTEGER, but is given TEXT",
               Run("UPDATE students SET id = name"));
  EXPECT_ERROR(kInvalidArgument, "column \"id\": 'x' is not a valid INTEGER",
               Run("INSERT INTO students VALUES ('x')"));
  EXPECT_ERROR(kInvalidArgument, "view \"names\" uses \"students\"", Run("DROP TABLE students"));
  EXPECT_ERROR(kInvalidArgument, "defined by itself",
               Run("CREATE OR REPLACE VIEW names AS SELECT * FROM names"));
}

TEST_F(BinderErrorTest, SaysWhatIsNotSupported) {
  EXPECT_ERROR(kNotSupported, "not supported on views", Run("DELETE FROM names"));
  EXPECT_ERROR(kNotSupported, "INTERVAL is not supported", Run("CREATE TABLE t (d INTERVAL)"));
  EXPECT_ERROR(kNotSupported, "no precision is not supported", Run("CREATE TABLE t (d NUMERIC)"));
  EXPECT_ERROR(kNotSupported, "LIMIT is not supported", Run("SELECT 1 LIMIT (SELECT 1)"));
  EXPECT_ERROR(kNotSupported, "enclosing query's columns is not supported",
               Run("SELECT (SELECT MAX(id)) FROM students"));
}

}  // namespace
}  // namespace tuff
