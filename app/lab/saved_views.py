"""A person's saved linkages, which need an account even where the lab is public."""

import json

from flask import Blueprint, Response, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from app.accounts.sessions import current_user
from app.errors import InputError
from app.lab import saving
from app.lab.access import LabClosed
from app.lab.data_views import refuse
from app.lab.request_data import read_json
from app.lab.schemas import SketchSavingSchema
from app.lab.views import closed
from app.validation import load
from app.web.downloads import download
from app.web.errors import NotFound, found
from app.web.i18n import gettext as _
from app.web.paging import Window

pages = Blueprint("linkages", __name__, url_prefix="/lab/saved")
pages.register_error_handler(LabClosed, closed)


@pages.get("")
def index() -> ResponseReturnValue:
    page = saving.list_saved(current_user(), Window(1, saving.MOST_SAVED))
    return render_template("lab/saved.html", linkages=page.items, most=saving.MOST_SAVED)


@pages.post("")
def save() -> ResponseReturnValue:
    """For the builder's script. One that was deleted in another tab is saved anew."""
    try:
        body = load(SketchSavingSchema(), read_json(request.get_data()))
        try:
            return {"id": saving.save(current_user(), body.pop("id"), **body).id}
        except NotFound:
            return {"id": saving.save(current_user(), None, **body).id}
    except InputError as error:
        return refuse(error)


@pages.get("/<int:linkage_id>.json")
def download_one(linkage_id: int) -> Response:
    saved = saving.get_saved(current_user(), linkage_id)
    content = json.dumps(found(saved.mechanism)).encode()
    return download(f"{saved.name}.json", [content, b"\n"], "application/json")


@pages.post("/<int:linkage_id>/delete")
def delete(linkage_id: int) -> ResponseReturnValue:
    saving.delete_saved(current_user(), linkage_id)
    flash(_("The linkage is deleted."))
    return redirect(url_for(".index"))
