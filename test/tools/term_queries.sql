-- Queries on the sample database that need the tasks of `advanced`, or their stand-ins.
SELECT term, COUNT(*), COUNT(DISTINCT course_id) FROM enrollments GROUP BY term ORDER BY term;
SELECT name, gpa FROM students ORDER BY gpa DESC NULLS LAST, id LIMIT 3 OFFSET 2;
SELECT credits, title FROM courses ORDER BY credits LIMIT 7;
SELECT name FROM students WHERE id = 77;
SELECT d.name, COUNT(*) FROM students s JOIN departments d ON s.major_id = d.id
  GROUP BY d.name ORDER BY 1;
SELECT d.name, COUNT(*) FROM students s, enrollments e, courses c, departments d
  WHERE s.id = e.student_id AND e.course_id = c.id AND c.department_id = d.id AND s.gpa > 3.5
  GROUP BY d.name ORDER BY 1;
SELECT COUNT(*) FROM students a JOIN enrollments b ON a.id < b.student_id WHERE a.id = 19990;
SELECT COUNT(*), COUNT(d.id) FROM students s LEFT JOIN departments d ON s.major_id = d.id;
SELECT COUNT(*), COUNT(c.id) FROM courses c RIGHT JOIN students s ON c.id = s.id AND c.credits > 3;
SELECT c.id, d.id FROM (SELECT id FROM courses WHERE id BETWEEN 6 AND 10) c
  FULL JOIN departments d ON c.id = d.id ORDER BY 1, 2;
SELECT d.id, COUNT(c.id) FROM departments d LEFT JOIN courses c ON c.id < d.id
  GROUP BY d.id ORDER BY 1;
SELECT COUNT(*) FROM students s
  WHERE EXISTS (SELECT * FROM enrollments e WHERE e.student_id = s.id AND e.grade > 95);
SELECT COUNT(*) FROM students s
  WHERE NOT EXISTS (SELECT * FROM departments d WHERE d.id = s.major_id);
SELECT COUNT(*) FROM students s, enrollments e
  WHERE s.id = e.student_id AND EXISTS (SELECT * FROM courses c WHERE c.id = e.course_id + 90);
SELECT COUNT(*) FROM students s, enrollments e
  WHERE s.id = e.student_id AND e.course_id IN (SELECT id FROM courses WHERE credits > 4);
SELECT COUNT(*) FROM courses c WHERE EXISTS (
  SELECT * FROM students s, enrollments e
    WHERE s.id = e.student_id AND e.course_id = c.id AND s.gpa > 3.99);
SELECT COUNT(*) FROM students s CROSS JOIN enrollments e LEFT JOIN departments d ON d.id = s.major_id
  WHERE s.id = e.student_id;
SELECT COUNT(*) FROM (SELECT s.id, e.student_id FROM students s, enrollments e) pairs
  WHERE id = student_id;
SELECT COUNT(*) FROM students s LEFT JOIN enrollments e ON s.id < e.student_id WHERE s.id = 19990;
SELECT COUNT(*) FROM students s
  WHERE gpa > (SELECT AVG(gpa) FROM students t WHERE t.major_id = s.major_id);
SELECT d.id, (SELECT title FROM courses c WHERE c.department_id = d.id ORDER BY fee, id LIMIT 1)
  FROM departments d ORDER BY 1;
SELECT s.id, e.course_id FROM students s, enrollments e WHERE s.id = 1 AND e.student_id = 2
  ORDER BY 2;
SELECT COUNT(*) FROM (SELECT * FROM students s, enrollments e LIMIT 5) first;
SELECT major_id FROM students EXCEPT SELECT id FROM departments WHERE id > 2 ORDER BY 1;
UPDATE students SET gpa = 0 WHERE id IN (SELECT student_id FROM enrollments WHERE grade = 100);
DELETE FROM enrollments WHERE student_id = 5;
SELECT COUNT(*) FROM students s JOIN enrollments e ON s.id = e.student_id WHERE gpa = 0;
