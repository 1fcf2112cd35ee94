"""One way from the bytes of a user's file to its cells: encodings, sheets, headings, numbers as typed, and YAML."""
