"""Check that a fleet's worker listens where its database's servers send.

Each dispatcher leaves its id in the broker and then in the database. A worker that reads the one id
from both has the same broker and the same database as that server, whatever it calls their hosts.
"""

import math
import time
from collections import deque

from isletsweep.errors import UnavailableError
from isletsweep.store import dispatchers
from isletsweep.store.database import Database
from isletsweep.sweeps.tasks.inputs import NUMERICS
from isletsweep_worker.broker import RedisQueue

_GRACE_SECONDS = 12
"""A dispatcher leaves its id every 5 s, so one that Redis has just lost is soon back."""
_FAILURES, _FAILING_SECONDS = 3, 20
"""A consumer that fails so often within this time keeps failing. A lost connection counts once."""


class BrokerRoute:
    def __init__(self, database: Database, queue: RedisQueue) -> None:
        self._database, self._queue = database, queue
        self.address, self.is_foreign = queue.address, False
        self._confirmed = -math.inf
        self._failures = deque([(-math.inf, "")] * _FAILURES, _FAILURES)
        queue.refuse_shards()

    def consumer_failed(self, error: BaseException) -> None:
        self._failures.append((time.monotonic(), f"{error!s:.300}".rstrip(".")))

    def obstacle(self) -> str | None:
        with self._database.read() as connection:
            known = dispatchers.known(connection)
        try:
            sender, numerics = self._queue.sender()
        except UnavailableError as error:
            return f"{error} Check Redis, and ISLETSWEEP_BROKER_URL on this worker."
        if self._failures[0][0] > time.monotonic() - _FAILING_SECONDS:
            return (
                f"it keeps failing to read the broker at {self.address}: {self._failures[-1][1]}."
            )
        servers = [each for each in known if each.alive and each.serves is None]
        is_ours = sender in {each.id for each in servers}
        if is_ours and numerics == str(NUMERICS):
            self._confirmed = time.monotonic()
        in_doubt = time.monotonic() > self._confirmed + _GRACE_SECONDS
        self.is_foreign = in_doubt and bool(sender) and not self._is_known(sender)
        if self.is_foreign:
            return (
                f"the server that sends to the broker at {self.address} has another database than "
                f"this worker's, {self._database}. Give the worker both of that server's URLs."
            )
        if in_doubt and is_ours:
            return (
                f"the server needs numerics version {numerics}, and this worker has version "
                f"{NUMERICS}. Install the server's version of isletsweep here."
            )
        # With no server that can send, there is nothing to hold against the worker.
        sending = [each.broker for each in servers if not each.trouble]
        if not in_doubt or not sending:
            return None
        if not any(sending):
            return "the server has no broker. Set ISLETSWEEP_BROKER_URL there too."
        return (
            f"this worker listens to the broker at {self.address}, but the server sends to another "
            f"one, {next(filter(None, sending))}. Check the host and the database number in "
            "ISLETSWEEP_BROKER_URL."
        )

    def _is_known(self, sender: str) -> bool:
        """Read afresh, for a server that has started this moment."""
        with self._database.read() as connection:
            return any(each.id == sender for each in dispatchers.known(connection))
