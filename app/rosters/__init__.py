"""Class lists read from sheets, and the personal links that let their students in."""
