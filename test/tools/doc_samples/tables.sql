-- The tables that the SQL in the docs and the assignments speaks of.
CREATE TABLE people (name TEXT, born DATE);
CREATE TABLE students (id INTEGER, name TEXT, age INTEGER, dept TEXT);
CREATE TABLE enrolments (student INTEGER, course TEXT, grade INTEGER);
CREATE TABLE courses (title TEXT, min_age INTEGER);
