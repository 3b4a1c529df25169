"""Everything in a database, read through the models, so that the two engines can be compared."""

from app.web.database import database_url, opened
from app.web.models import Model


def all_rows(settings):
    with opened(database_url(settings)) as engine, engine.connect() as connection:
        return {
            table.name: sorted(map(repr, connection.execute(table.select())))
            for table in Model.metadata.sorted_tables
        }
