"""What a course's staff see of their students' work."""
