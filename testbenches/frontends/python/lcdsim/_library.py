"""The declarations of lcdsim.h, for ctypes."""

from __future__ import annotations

import ctypes
import os
from ctypes import (
    POINTER,
    c_char_p,
    c_double,
    c_int,
    c_int64,
    c_long,
    c_size_t,
    c_uint,
    c_uint32,
    c_uint64,
    c_void_p,
)

RUNNING, PASSED, FAILED, UNUSABLE = -1, 0, 1, 2
NEVER = 2**64 - 1
SEVERITIES = ("waived", "warning", "error", "note")


class _Finding(ctypes.Structure):
    _fields_ = (
        ("rule", c_char_p),
        ("message", c_char_p),
        ("severity", c_int),
        ("count", c_uint64),
        ("first_ps", c_int64),
        ("limit_ps", c_int64),
        ("worst_ps", c_int64),
        ("last_ps", c_int64),
        ("where", c_char_p),
        ("advice", c_char_p),
    )


class _Image(ctypes.Structure):
    _fields_ = (
        ("width", c_int),
        ("height", c_int),
        ("channels", c_int),
        ("max_value", c_int),
        ("pixels", c_void_p),
    )


class _Display(ctypes.Structure):
    _fields_ = (
        ("duty", c_int),
        ("bias", c_int),
        ("v0", c_double),
        ("frame_hz", c_double),
        ("rms_on", c_double),
        ("rms_off", c_double),
        ("blank_count", c_size_t),
        ("blank_because", POINTER(c_char_p)),
    )


# The result of each function that takes a chip, and its further arguments.
_SIGNATURES: dict[str, tuple[object, ...]] = {
    "status": (c_int,),
    "finish": (c_int,),
    "interrupt": (c_int,),
    "close": (c_int,),
    "get_bus": (c_char_p,),
    "limit_ps": (c_uint64, c_char_p),
    "wait_ps": (None, c_uint64),
    "now_ps": (c_uint64,),
    "next_event_ps": (c_uint64,),
    "settle": (None,),
    "set_reset": (None, c_int),
    "write_bytes": (None, c_int, c_char_p, c_size_t),
    "read": (c_uint, c_int),
    "read_bytes": (None, c_int, c_char_p, c_size_t),
    "spi_write": (None, c_int, c_char_p, c_size_t),
    "spi_deselect": (None,),
    "i2c_start": (None,),
    "i2c_write": (c_size_t, c_char_p, c_size_t),
    "i2c_read": (c_int,),
    "i2c_stop": (None,),
    "set_pin": (None, c_int, c_int),
    "release_pin": (None, c_int),
    "get_pin": (c_int, c_int),
    "set_data": (None, c_uint),
    "release_data": (None,),
    "get_data": (c_long,),
    "set_pins": (None, c_uint32, c_uint32),
    "set_power": (None, c_int),
    "inject": (None, c_char_p),
    "mark": (None, c_char_p),
    "waive": (None, c_char_p, c_char_p),
    "enforce": (None, c_char_p),
    "expect": (c_int, c_char_p),
    "save_picture": (None, c_char_p),
    "save": (c_void_p, POINTER(c_size_t)),
    "restore": (None, c_char_p, c_size_t),
    "count": (c_uint64, c_char_p),
    "get_finding": (POINTER(_Finding), c_size_t),
    "get_note": (POINTER(_Finding), c_size_t),
    "get_dots": (POINTER(_Image),),
    "get_picture": (POINTER(_Image),),
    "get_display": (POINTER(_Display),),
    "get_report": (c_char_p,),
    "get_summary": (c_char_p,),
}


def _load() -> ctypes.CDLL:
    # The package is <libdir>/lcdsim/python/lcdsim. A copy elsewhere leaves it to the loader.
    name = "liblcdsim.so.1"
    installed = os.path.abspath(os.path.join(__file__, "../../../..", name))
    try:
        loaded = ctypes.CDLL(installed if os.path.exists(installed) else name)
    except OSError as error:
        raise ImportError(f"{error}; use the package where lcdsim installed it") from error
    loaded.lcdsim_open.restype, loaded.lcdsim_open.argtypes = c_void_p, [c_char_p]
    loaded.lcdsim_error.restype = c_char_p
    for function_name, (result, *arguments) in _SIGNATURES.items():
        function = getattr(loaded, f"lcdsim_{function_name}")
        function.restype, function.argtypes = result, [c_void_p, *arguments]
    return loaded


library = _load()


def from_c(text: bytes) -> str:
    return text.decode(errors="replace")


def to_c(text: str | os.PathLike[str]) -> bytes:
    encoded = os.fsencode(text)
    if b"\0" in encoded:
        raise ValueError(f"{text!r} holds a null character")
    return encoded


def last_error() -> str:
    return from_c(library.lcdsim_error())
