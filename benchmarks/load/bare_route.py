"""The peer: a Flask and SQLAlchemy route that loads a user, reads a row and commits a row.

It runs on Linkwork's own server and database settings: python -m benchmarks.load.bare_route.
"""

from flask import Flask, request
from sqlalchemy import JSON, ForeignKey, select
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column

from app.web import database
from app.web.database import db, transaction
from app.web.server import address_of, listen, serve
from config import Settings

ROWS = 200


class Base(DeclarativeBase):
    id: Mapped[int] = mapped_column(primary_key=True)


class User(Base):
    __tablename__ = "users"
    token: Mapped[str] = mapped_column(unique=True)


class Question(Base):
    __tablename__ = "questions"
    text: Mapped[str]


class Answer(Base):
    __tablename__ = "answers"
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id"))
    question_id: Mapped[int] = mapped_column(ForeignKey("questions.id"))
    body: Mapped[dict] = mapped_column(JSON)


def main() -> None:
    settings = Settings.from_environment()
    settings.make_data_folder()
    app = Flask(__name__, instance_path=str(settings.data))
    database.init_app(app, settings)

    @app.post("/questions/<int:question_id>")
    def answer(question_id: int) -> tuple[dict, int]:
        user = db.session.scalars(select(User).filter_by(token=request.authorization.token)).one()
        question = db.session.get_one(Question, question_id)
        row = Answer(user_id=user.id, question_id=question.id, body=request.json)
        with transaction():
            db.session.add(row)
        return {"id": row.id}, 201

    with app.app_context(), transaction():
        Base.metadata.create_all(db.session.connection())
        for number in range(ROWS):
            db.session.add_all([User(token=f"token{number}"), Question(text="Find θ3")])
    listener = listen("127.0.0.1", 0)
    print(address_of(listener), flush=True)
    serve(app, listener, settings.workers)


if __name__ == "__main__":
    main()
