"""A problem's revisions and policy versions, as the one series of edits that its author made."""

from dataclasses import dataclass, replace
from datetime import datetime

from app.bank.models import BankEntry, PolicyVersion, Revision, problem_of, version_name
from app.problems import Problem, dump_problem
from app.web.errors import found


@dataclass(frozen=True)
class Edit:
    entry: BankEntry
    revision: Revision
    policy_version: PolicyVersion
    before: "Edit | None" = None

    @property
    def version(self) -> str:
        return version_name(self.revision, self.policy_version)

    @property
    def saved_at(self) -> datetime:
        return max(self.revision.created_at, self.policy_version.created_at)

    @property
    def problem(self) -> Problem:
        return replace(problem_of(self.revision, self.policy_version), slug=self.entry.file_slug)

    @property
    def changed(self) -> list[str]:
        """Lists the keys of the problem file that this edit changed."""
        if self.before is None:
            return []
        old, new = dump_problem(self.before.problem), dump_problem(self.problem)
        return [key for key in new | old if new.get(key) != old.get(key)]


def history(entry: BankEntry) -> list[Edit]:
    """The newest edit comes first."""
    edits = [Edit(entry, entry.revisions[0], entry.policy_versions[0])]
    revisions, policies = entry.revisions[1:], entry.policy_versions[1:]
    while revisions or policies:
        last = edits[-1]
        moment = min(each[0].created_at for each in (revisions, policies) if each)
        revision = revisions.pop(0) if revisions and revisions[0].created_at == moment else last.revision
        policy = policies.pop(0) if policies and policies[0].created_at == moment else last.policy_version
        edits.append(Edit(entry, revision, policy, last))
    return edits[::-1]


def problem_at(entry: BankEntry, version: str) -> Problem:
    return found({edit.version: edit for edit in history(entry)}.get(version)).problem
