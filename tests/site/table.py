"""Reads routes.txt."""

import re
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

ROLES = ("student", "classmate", "dropped", "assistant", "instructor", "outsider", "administrator", "visitor")
GROUPS = {
    "anyone": ROLES,
    "users": ROLES[:-1],
    "members": ("student", "classmate", "assistant", "instructor"),
    "staff": ("assistant", "instructor"),
    "authors": ("instructor", "outsider", "administrator"),
    "nobody": (),
} | {role: (role,) for role in ROLES}


@dataclass(frozen=True)
class Row:
    method: str
    address: str
    body: str = ""
    action: str = ""
    permitted: tuple[str, ...] = ()

    @classmethod
    def read(cls, line, **others):
        return cls(*line.split(maxsplit=2), **others)

    @property
    def is_api(self):
        return self.address.startswith("/api/")

    @property
    def main_role(self):
        """The one for whom the request gets furthest."""
        return "instructor" if "instructor" in self.permitted else (*self.permitted, "visitor")[0]

    def __str__(self):
        return f"{self.method} {self.address.partition('?')[0]}"


def _rows():
    for line in Path(__file__).with_name("routes.txt").read_text(encoding="utf-8").splitlines():
        if heading := re.fullmatch(r"(\w.*): (.*)", line):
            action, permitted = heading[1], tuple(role for who in heading[2].split() for role in GROUPS[who])
        elif line.startswith(" "):
            yield Row.read(line, action=action, permitted=permitted)


ROWS = list(_rows())
ACTIONS = {action: list(rows) for action, rows in groupby(ROWS, lambda row: row.action)}
