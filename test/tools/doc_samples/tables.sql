-- The tables that the SQL in the docs speaks of, besides those of the sample database.
CREATE TABLE people (name TEXT, born DATE);
