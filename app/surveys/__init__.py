"""Anonymous surveys. The questionnaire, its statistics and the sheet readers need no Flask or database."""
