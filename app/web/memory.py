"""Keeps a worker small."""

import ctypes
import gc
import platform

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_ARENA_MAX = -1, -3, -8
LARGE_BLOCK_BYTES = 4 * 2**20


def give_back_large_blocks() -> None:
    """Left to itself, glibc keeps a heap for each thread, with a password hash's memory in every one."""
    if platform.libc_ver()[0] == "glibc":
        set_option = ctypes.CDLL(None).mallopt
        set_option(_M_ARENA_MAX, 1)
        for setting in (_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD):
            set_option(setting, LARGE_BLOCK_BYTES)


def settle() -> None:
    """Takes all that is loaded out of the collector's sight, so that it finds requests' garbage early."""
    gc.collect()
    gc.freeze()
    gc.collect()  # It paces itself by the size of the heap that it last saw.
