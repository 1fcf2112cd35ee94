class Valuations:
    def __init__(self, bases):
        self.bases = bases

    def in_doubles(self, node, operands): ...
