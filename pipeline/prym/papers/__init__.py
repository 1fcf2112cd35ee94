"""One directory for each paper, with its formulas, its `tables/` and its chapters (docs/architecture.md)."""
