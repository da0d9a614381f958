"""Evidence of whose work a submission is. docs/authorship.md describes it."""
