"""Linkwork. Importing this package loads no web, database or algebra library."""
