"""The printed edition. WeasyPrint sets the running text; formulas, tables and the index are drawn straight to PDF."""
