"""What a course's staff see of their students' work, and how they correct and export its grades."""
