"""Taking a course's records out, and erasing a person's."""
