"""The users' formula language (docs/formulas.md): parsing and checking, with no arithmetic of its own."""
