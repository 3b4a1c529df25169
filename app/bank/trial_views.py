"""The page on which an author tries a problem, saved or not."""

from collections import Counter

from flask import redirect, request, url_for
from flask.typing import ResponseReturnValue

from app.accounts.sessions import current_user
from app.bank import service
from app.bank.models import BankEntry
from app.bank.schemas import TrialFormSchema
from app.bank.trial import try_problem
from app.bank.views import pages
from app.problems import Problem, read_problems, write_problems
from app.validation import load
from app.web.forms import Form
from app.web.i18n import current_language


@pages.route("/problems/<slug>/try", methods=["GET", "POST"])
def try_saved(slug: str) -> ResponseReturnValue:
    entry = service.visible_entry(current_user(), slug)
    return trial_page(entry.problem, entry)


@pages.route("/try", methods=["GET", "POST"])
def try_draft() -> ResponseReturnValue:
    """An unsaved problem travels in the form, as a problem file."""
    service.require_author(current_user())
    if "_draft" not in request.form:
        return redirect(url_for(".index"))
    return trial_page(read_problems(request.form["_draft"].encode())[0])


def trial_page(problem: Problem, entry: BankEntry | None = None) -> ResponseReturnValue:
    """The variant's seed and the hints that are open travel in the form too."""
    form = Form(TrialFormSchema())
    # The editor's form and "Another variant" both begin with empty boxes.
    goes_on = "_seed" in form.values and "_another" not in form.values
    sent = {"seed": form.values.get("_another", form.values.get("_seed", 1))}
    if goes_on:
        sent |= {"hints": form.values.getlist("_hint"), "solution": "_solution" in form.values}
    state = load(form.schema, sent)
    answers = {name: ",".join(form.values.getlist(name)) for name in problem.asked} if goes_on else {}
    hints = Counter(state.pop("hints"))
    return form.render(
        "bank/trial.html",
        trial=try_problem(current_user(), problem, current_language(), answers=answers, hints=hints, **state),
        answers=answers,
        seed=state["seed"],
        entry=entry,
        draft=None if entry else write_problems([problem]),
    )
