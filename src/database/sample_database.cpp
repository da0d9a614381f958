#include "database/sample_database.h"

#include <array>
#include <cstdint>
#include <random>
#include <string>

#include "catalog/catalog.h"
#include "common/format.h"

namespace tuff {
namespace {

struct Department {
  const char* name;
  const char* building;
  std::array<const char*, 4> subjects;
};

constexpr std::array<Department, 8> kDepartments = {{
    {"Computer Science", "North Hall", {"Databases", "Compilers", "Networks", "Algorithms"}},
    {"Mathematics", "North Hall", {"Algebra", "Analysis", "Probability", "Topology"}},
    {"Physics", "Observatory", {"Mechanics", "Optics", "Relativity", "Thermodynamics"}},
    {"Geology", "Quarry House", {"Volcanoes", "Minerals", "Sediments", "Glaciers"}},
    {"Biology", "Glasshouse", {"Genetics", "Ecology", "Botany", "Anatomy"}},
    {"History", "Old Library", {"Antiquity", "Trade Routes", "Revolutions", "Archives"}},
    {"Economics", "Corn Exchange", {"Markets", "Game Theory", "Banking", "Econometrics"}},
    {"Music", "Bell Tower", {"Harmony", "Counterpoint", "Composition", "Acoustics"}},
}};
constexpr std::array kCourseLevels = {"I", "II", "III"};
constexpr int kCourseCount = kDepartments.size() * 4 * kCourseLevels.size();
constexpr int kCoursesPerStudent = 5;

constexpr std::array kGivenNames = {"Ada",    "Amara", "Björn", "Chen",  "Dara",   "Elif",  "Farid",
                                    "Grace",  "Hana",  "Inés",  "Jonas", "Kofi",   "Leila", "Mateo",
                                    "Noor",   "Omar",  "Priya", "Rosa",  "Sanjay", "Tomás", "Uma",
                                    "Viktor", "Wen",   "Yuki",  "Zoë"};
constexpr std::array kFamilyNames = {
    "Abara",  "Berg",   "Costa",  "Dubois", "Eze",   "Fischer", "García", "Haddad", "Ito",
    "Jensen", "Kim",    "Larsen", "Mehta",  "Novak", "O'Neill", "Park",   "Quinn",  "Rossi",
    "Santos", "Tanaka", "Usman",  "Vega",   "Weber", "Yilmaz",  "Zhang"};
/// The last is still running.
constexpr std::array kTerms = {"2024 autumn", "2025 spring", "2025 autumn", "2026 spring"};

/// Random choices that are the same everywhere, which the standard's distributions are not.
class Dice {
 public:
  int Below(size_t limit) { return static_cast<int>(engine_() % limit); }
  /// From `low` to `high`, more often near the middle.
  int Around(int low, int high) {
    const int first = Below(high - low + 1);
    return low + (first + Below(high - low + 1)) / 2;
  }

 private:
  std::minstd_rand engine_;
};

class SchoolLoader {
 public:
  SchoolLoader(Catalog* catalog, Transaction* txn) : catalog_(catalog), txn_(txn) {}

  size_t Load(int student_count) {
    LoadDepartments();
    LoadCourses();
    LoadStudents(student_count);
    LoadEnrollments(student_count);
    return row_count_;
  }

 private:
  void LoadDepartments() {
    const TableInfo* table = catalog_->CreateTable(txn_, "departments",
                                                   {{"id", Type::Integer(), false},
                                                    {"name", Type::Varchar(40), false},
                                                    {"building", Type::Varchar(40)}});
    int id = 0;
    for (const Department& department : kDepartments) {
      Add(table, {++id, department.name, department.building});
    }
    catalog_->CreateIndex(txn_, "departments_pk", "departments", {0}, true);
  }

  void LoadCourses() {
    const TableInfo* table = catalog_->CreateTable(txn_, "courses",
                                                   {{"id", Type::Integer(), false},
                                                    {"department_id", Type::Integer(), false},
                                                    {"title", Type::Varchar(60), false},
                                                    {"credits", Type::SmallInt(), false},
                                                    {"fee", Type::Decimal(7, 2), false}});
    int id = 0;
    int department_id = 0;
    for (const Department& department : kDepartments) {
      ++department_id;
      for (const char* subject : department.subjects) {
        for (const char* level : kCourseLevels) {
          const int credits = 3 + dice_.Below(4);
          const Decimal fee{credits * 9'000 + dice_.Below(40) * 250, 2};
          Add(table, {++id, department_id, fmt::format("{} {}", subject, level), credits, fee});
        }
      }
    }
    catalog_->CreateIndex(txn_, "courses_pk", "courses", {0}, true);
  }

  void LoadStudents(int count) {
    const TableInfo* table = catalog_->CreateTable(txn_, "students",
                                                   {{"id", Type::Integer(), false},
                                                    {"name", Type::Varchar(40), false},
                                                    {"born", Type::Date(), false},
                                                    {"major_id", Type::Integer()},
                                                    {"gpa", Type::Decimal(3, 2)}});
    const Date oldest = Date::Parse("1998-01-01");
    for (int id = 1; id <= count; ++id) {
      const char* given = kGivenNames[dice_.Below(kGivenNames.size())];
      const char* family = kFamilyNames[dice_.Below(kFamilyNames.size())];
      const Date born{oldest.days + dice_.Around(0, 3650)};
      const Value major = dice_.Below(10) == 0 ? Value() : 1 + dice_.Below(kDepartments.size());
      const Decimal gpa{dice_.Around(180, 400), 2};
      Add(table, {id, fmt::format("{} {}", given, family), born, major, gpa});
    }
    catalog_->CreateIndex(txn_, "students_pk", "students", {0}, true);
    catalog_->CreateIndex(txn_, "students_by_name", "students", {1});
  }

  void LoadEnrollments(int student_count) {
    const TableInfo* table = catalog_->CreateTable(txn_, "enrollments",
                                                   {{"student_id", Type::Integer(), false},
                                                    {"course_id", Type::Integer(), false},
                                                    {"term", Type::Varchar(12), false},
                                                    {"grade", Type::SmallInt()}});
    for (int student = 1; student <= student_count; ++student) {
      // The steps add up to less than one round of the courses, so none is taken twice.
      int course = dice_.Below(kCourseCount);
      for (int taken = 0; taken < kCoursesPerStudent; ++taken) {
        course = (course + 1 + dice_.Below(kCourseCount / kCoursesPerStudent)) % kCourseCount;
        const size_t term = dice_.Below(kTerms.size());
        const int best = 100 - course % 7 * 2;
        const Value grade =
            term + 1 == kTerms.size() ? Value() : static_cast<int16_t>(dice_.Around(40, best));
        Add(table, {student, course + 1, kTerms[term], grade});
      }
    }
    catalog_->CreateIndex(txn_, "enrollments_pk", "enrollments", {0, 1}, true);
    catalog_->CreateIndex(txn_, "enrollments_by_course", "enrollments", {1, 2});
  }

  void Add(const TableInfo* table, const Tuple& row) {
    table->heap->InsertTuple(txn_, row);
    ++row_count_;
  }

  Catalog* catalog_;
  Transaction* txn_;
  Dice dice_;
  size_t row_count_ = 0;
};

}  // namespace

size_t LoadSampleDatabase(Catalog* catalog, Transaction* txn, int student_count) {
  return SchoolLoader(catalog, txn).Load(student_count);
}

}  // namespace tuff
