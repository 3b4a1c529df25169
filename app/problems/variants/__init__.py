"""One student's numbers for a problem: drawing them, solving them and checking that they are fair."""
