"""Text that must not be read as a label."""


class Verbatim(str):
    """What a user wrote. As a label it stays text: its dollar signs enclose no mathematics."""
