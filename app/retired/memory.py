"""A worker needs no tuning of its memory."""

import gc


def give_back_large_blocks() -> None:
    """Does nothing: the C library's own allocator keeps a worker within its limit."""


def settle() -> None:
    gc.collect()
    gc.freeze()
