#include "sample_plans.h"

namespace tuff {

std::vector<SamplePlan> SamplePlans() {
  return {
      {"Sequential scan: the best of the youngest students",
       "SELECT id, name, born, gpa FROM students WHERE gpa >= 3.9 AND born >= '2007-01-01'",
       [](const PlanBuilder& plan) {
         return plan.SeqScan("students",
                             Col("gpa") >= Decimal::Parse("3.9") && Col("born") >= "2007-01-01",
                             {"id", "name", "born", "gpa"});
       }},

      {"Index scan: a range of keys, in order",
       "SELECT * FROM students WHERE id >= 1000 AND id < 1005 ORDER BY id",
       [](const PlanBuilder& plan) {
         return plan.IndexScan("students", "students_pk", KeyRange().From(1000).Below(1005));
       }},

      {"Limit: the second page of a list",
       "SELECT title, credits, fee FROM courses LIMIT 4 OFFSET 4",
       [](const PlanBuilder& plan) {
         return plan.SeqScan("courses", {}, {"title", "credits", "fee"}).Limit(4, 4);
       }},

      {"Aggregation: every enrollment, by term",
       "SELECT term, COUNT(*), COUNT(grade), MIN(grade), MAX(grade), AVG(grade)\n"
       "FROM enrollments GROUP BY term",
       [](const PlanBuilder& plan) {
         const Expr grade = Col("grade");
         return plan.SeqScan("enrollments", {}, {"term", "grade"})
             .Aggregate({"term"},
                        {"term", CountStar(), Count(grade), Min(grade), Max(grade), Avg(grade)});
       }},

      {"Nested loop join: where the dearest courses are taught",
       "SELECT title, fee, building\n"
       "FROM courses JOIN departments ON department_id = departments.id WHERE fee > 610",
       [](const PlanBuilder& plan) {
         return plan.SeqScan("courses", Col("fee") > 610, {"department_id", "title", "fee"})
             .NestedLoopJoin(plan.SeqScan("departments"),
                             Col("department_id") == Col("departments.id"),
                             {"title", "fee", "building"});
       }},

      {"Nested index join: one student's transcript",
       "SELECT title, term, grade\n"
       "FROM enrollments JOIN courses ON course_id = id WHERE student_id = 1000",
       [](const PlanBuilder& plan) {
         return plan.IndexScan("enrollments", "enrollments_pk", KeyRange::Equal({1000}))
             .NestedIndexJoin("courses", "courses_pk", {"course_id"}, {},
                              {"title", "term", "grade"});
       }},

      {"Three tables together: the departments that earn most this term",
       "SELECT name, COUNT(*) AS seats, SUM(fee) AS income\n"
       "FROM enrollments JOIN courses ON course_id = courses.id\n"
       "                 JOIN departments ON department_id = departments.id\n"
       "WHERE term = '2026 spring' GROUP BY name HAVING SUM(fee) > 1400000",
       [](const PlanBuilder& plan) {
         return plan.SeqScan("enrollments", Col("term") == "2026 spring", {"course_id"})
             .NestedIndexJoin("courses", "courses_pk", {"course_id"}, {}, {"department_id", "fee"})
             .NestedIndexJoin("departments", "departments_pk", {"department_id"}, {},
                              {"name", "fee"})
             .Aggregate({"name"}, {"name", CountStar().As("seats"), Sum(Col("fee")).As("income")},
                        Sum(Col("fee")) > 1'400'000);
       }},

      {"Filter and projection: what a credit costs in the cheapest courses",
       "SELECT title, fee / credits AS per_credit FROM courses WHERE fee < 280",
       [](const PlanBuilder& plan) {
         return plan.SeqScan("courses")
             .Filter(Col("fee") < 280)
             .Project({"title", (Col("fee") / Col("credits")).As("per_credit")});
       }},

      {"Sort: the departments, building by building",
       "SELECT building, name FROM departments ORDER BY building DESC, name",
       [](const PlanBuilder& plan) {
         return plan.SeqScan("departments", {}, {"building", "name"})
             .Sort({Desc("building"), "name"});
       }},

      {"Block nested loop join: the courses than which none is dearer",
       "SELECT title, fee FROM courses a\n"
       "WHERE NOT EXISTS (SELECT * FROM courses b WHERE b.fee > a.fee)",
       [](const PlanBuilder& plan) {
         const PlanBuilder fees = plan.SeqScan("courses", {}, {"title", "fee"});
         return fees.As("a").BlockNestedLoopJoin(JoinType::kAnti, fees.As("b"),
                                                 Col("b.fee") > Col("a.fee"), {}, 32);
       }},

      {"Hash join: the students who have no major",
       "SELECT COUNT(*) FROM students\n"
       "WHERE NOT EXISTS (SELECT * FROM departments WHERE departments.id = major_id)",
       [](const PlanBuilder& plan) {
         return plan.SeqScan("students", {}, {"major_id"})
             .HashJoin(JoinType::kAnti, plan.SeqScan("departments", {}, {"id"}), {"major_id"},
                       {"id"})
             .Aggregate({}, {CountStar()});
       }},

      {"Top-N, by the optimizer's rule: the oldest students",
       "SELECT name, born FROM students ORDER BY born LIMIT 5",
       [](const PlanBuilder& plan) {
         return plan.SeqScan("students", {}, {"name", "born"}).Sort({"born"}).Limit(5);
       },
       FuseSortAndLimit},

      {"Predicate pushdown: the first students' majors, if any",
       "SELECT students.name, departments.name AS major\n"
       "FROM students LEFT JOIN departments ON major_id = departments.id WHERE students.id <= 8",
       [](const PlanBuilder& plan) {
         return plan.SeqScan("students", {}, {"id", "name", "major_id"})
             .HashJoin(JoinType::kLeft, plan.SeqScan("departments", {}, {"id", "name"}),
                       {"major_id"}, {"id"})
             .Filter(Col("students.id") <= 8)
             .Project({"students.name", Col("departments.name").As("major")});
       },
       PushDownPredicates},

      {"Insert: a new course", "INSERT INTO courses VALUES (97, 1, 'Query Execution', 6, 480.00)",
       [](const PlanBuilder& plan) {
         return plan.InsertValues("courses",
                                  {{97, 1, "Query Execution", 6, Decimal::Parse("480.00")}});
       }},

      {"Insert from a query: enrol everyone who did well in Databases I",
       "INSERT INTO enrollments\n"
       "SELECT student_id, 97, '2026 spring', NULL FROM enrollments\n"
       "WHERE course_id = 1 AND grade >= 90",
       [](const PlanBuilder& plan) {
         return plan
             .SeqScan("enrollments", Col("course_id") == 1 && Col("grade") >= 90,
                      {"student_id", Expr(97), Expr("2026 spring"), Expr(Value::Null())})
             .InsertInto("enrollments");
       }},

      {"Update: move the new course to the summer",
       "UPDATE enrollments SET term = '2026 summer' WHERE course_id = 97",
       [](const PlanBuilder& plan) {
         return plan.IndexScan("enrollments", "enrollments_by_course", KeyRange::Equal({97}))
             .Update({{"term", "2026 summer"}});
       }},

      {"Delete: cancel this term's Acoustics III",
       "DELETE FROM enrollments WHERE course_id = 96 AND term = '2026 spring'",
       [](const PlanBuilder& plan) {
         return plan
             .IndexScan("enrollments", "enrollments_by_course",
                        KeyRange::Equal({96, "2026 spring"}))
             .Delete();
       }},

      {"The index has followed all of those changes",
       "SELECT course_id, term, COUNT(*) FROM enrollments WHERE course_id >= 96\n"
       "GROUP BY course_id, term",
       [](const PlanBuilder& plan) {
         return plan
             .IndexScan("enrollments", "enrollments_by_course", KeyRange().From(96), {},
                        {"course_id", "term"})
             .Aggregate({"course_id", "term"}, {"course_id", "term", CountStar()});
       }},
  };
}

}  // namespace tuff
