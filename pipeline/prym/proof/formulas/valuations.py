class Valuations:
    def __init__(self, bases):
        self.bases = bases
