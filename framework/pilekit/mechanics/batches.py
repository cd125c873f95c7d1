"""What an analysis needs so that a sweep can judge many of its cases in one pass."""

from pilekit.model.per_case import Depths, in_each_case

__all__ = ["Depths", "in_each_case"]
