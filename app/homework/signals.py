from blinker import Namespace

# Sent inside the transaction in which scores, points or their visibility change. The sender is the
# Assignment, and `user_ids` lists whose they are, or is None for everyone's. A release that comes
# with the clock has no transaction: `access.release_time` says when it will be.
scores_changed = Namespace().signal("scores-changed")

# Sent inside the transaction that makes a term, with the new course's id, so that later features add theirs.
# It carries `user`, `original_id`, and `assignment_ids`, which maps each original's id to its copy's.
course_copied = Namespace().signal("course-copied")
# The same for a starter term. It carries `user`, `language` and `last_assignment_id`.
term_started = Namespace().signal("term-started")
# Sent with a course's id. A receiver answers with the number of unresolved notes, by assignment id.
counting_notes = Namespace().signal("counting-notes")
