"""One module for each chapter; its text is templates/chapters/NAME.html.j2 (docs/architecture.md). It has:

- `TITLE`, and `LAYOUTS`, a `Layout` for each table that needs more than the default;
- `facts(tables)`, the numbers of the worked example, computed from printed cells;
- `figure(figure, tables)`, which draws on a matplotlib figure.
"""
