"""The public name of `prym.papers.friedli.de_moivre_library`."""

from prym.papers.friedli.de_moivre_library import LeastReserve, crossing, least_reserve, pole, reserve

__all__ = ["LeastReserve", "crossing", "least_reserve", "pole", "reserve"]
