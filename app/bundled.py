"""Where the folders that ship beside the code are: `seed` and `migrations`."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent


def bundled_folder(name: str) -> Path:
    """A wheel keeps them inside the package; a checkout keeps them at its root."""
    installed = _PACKAGE / "_bundled" / name
    return installed if installed.is_dir() else _PACKAGE.parent / name
