"""STN LCD controllers with timing checks, over liblcdsim.so. docs/python.md is the manual."""

from ._chip import Chip, open
from ._values import Display, Error, Failed, Finding, Image, Pin

__all__ = ["Chip", "Display", "Error", "Failed", "Finding", "Image", "Pin", "open"]
