"""Whose token a request bears, and what that person may change."""

import math
import threading
import time
from typing import Annotated

from fastapi import Depends, HTTPException, Request

from isletsweep.errors import UnavailableError
from isletsweep.store import sweeps, tokens
from isletsweep.store.database import Database
from isletsweep.store.tokens import Person
from isletsweep.sweeps.status import ADMIN
from isletsweep_api.service import Here, SweepId

FRESH_SECONDS = 2.0
"""So long after a token is revoked, every server refuses it."""
THE_ADMIN = Person(ADMIN, "admin")


class People:
    """The tokens, kept in memory so that a request seldom waits for them."""

    def __init__(self, database: Database, admins_token: str | None) -> None:
        self._database, self._lock = database, threading.Lock()
        self._admin = {tokens.hash_of(admins_token): THE_ADMIN} if admins_token else {}
        self._by_hash: dict[str | None, Person] = {}
        self._read_at = -math.inf
        self.is_closed = bool(admins_token)
        """Whether a request needs a token. Once it does, it always will."""

    def may_be_stale(self, token: str) -> bool:
        is_old = time.monotonic() > self._read_at + FRESH_SECONDS
        return is_old and tokens.hash_of(token) not in self._admin

    def refresh(self, token: str = "") -> None:
        with self._lock:
            if not self.may_be_stale(token):
                return
            try:
                self._by_hash = {each.hash: each for each in tokens.people(self._database)}
            except UnavailableError:
                if self.is_closed:
                    raise
            self.is_closed |= bool(self._by_hash)
            self._read_at = time.monotonic()

    def bearing(self, token: str) -> Person | None:
        hashed = tokens.hash_of(token)
        return self._admin.get(hashed) or self._by_hash.get(hashed)


async def _asker(request: Request) -> Person:
    person: Person = request.scope["user"]
    return person


Asker = Annotated[Person, Depends(_asker)]


def _own(service: Here, person: Asker, id: SweepId) -> str:
    if person.role != "admin" and (owner := sweeps.owner_of(service.database, id)) != person.name:
        raise HTTPException(403, f"this sweep is {owner}'s. Only they or an admin can change it.")
    return id


OwnSweepId = Annotated[str, Depends(_own)]
