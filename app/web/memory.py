"""Keeps a worker small."""

import ctypes
import platform

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3
LARGE_BLOCK_BYTES = 4 * 2**20


def give_back_large_blocks() -> None:
    """Left to itself, glibc keeps a password hash's 19 MiB in every thread that has made one."""
    if platform.libc_ver()[0] == "glibc":
        for setting in (_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD):
            ctypes.CDLL(None).mallopt(setting, LARGE_BLOCK_BYTES)
