"""What the design exercises share: the student's own four-bar, and its trial against a requirement."""
