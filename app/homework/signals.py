from blinker import Namespace

# Sent inside the transaction in which scores, points or their visibility change. The sender is the
# Assignment, and `user_ids` lists whose they are, or is None for everyone's. A release that comes
# with the clock has no transaction: `access.release_time` says when it will be.
scores_changed = Namespace().signal("scores-changed")
