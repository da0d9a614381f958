#pragma once

#include <cstddef>

namespace tuff {

class Catalog;
class Transaction;

/// Creates a school's tables and indexes, and fills them with rows that are the same on every run
/// and machine. Returns the number of rows. It uses no executor, only the catalog.
///
///   departments  (id, name, building)                        8 rows
///   courses      (id, department_id, title, credits, fee)    96 rows
///   students     (id, name, born, major_id, gpa)             `student_count` rows
///   enrollments  (student_id, course_id, term, grade)        five for each student
///
/// Ids count from 1. `major_id` is NULL for a student who has not chosen, and `grade` in the term
/// that is still running. The indexes are
///
///   departments_pk (id)    courses_pk (id)    students_pk (id)    students_by_name (name)
///   enrollments_pk (student_id, course_id)    enrollments_by_course (course_id, term)
///
/// of which those that end in `_pk` are unique. If it throws, abort the transaction.
size_t LoadSampleDatabase(Catalog* catalog, Transaction* txn, int student_count = 20'000);

}  // namespace tuff
