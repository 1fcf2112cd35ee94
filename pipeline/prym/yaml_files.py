"""The former home of `prym.reading.yaml_files`."""

from prym.reading.yaml_files import load

__all__ = ["load"]
