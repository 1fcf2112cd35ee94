"""One module for each chapter, as contents.ChapterModule describes it. Its text is templates/chapters/NAME.html.j2."""
