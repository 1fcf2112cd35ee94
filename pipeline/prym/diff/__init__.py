"""What changed between two editions of the tables (docs/diff.md)."""
