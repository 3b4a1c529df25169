"""What can be done with surveys. `results` alone reads what students said."""
