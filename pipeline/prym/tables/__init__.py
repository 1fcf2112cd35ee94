"""What a table is, and how it is configured, computed and stored."""
