"""Celery on Redis, used for one thing: to deliver batches of task ids."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import redis
from celery import Celery
from kombu.exceptions import KombuError

from isletsweep.errors import InputError, UnavailableError
from isletsweep.sweeps.tasks.inputs import NUMERICS
from isletsweep_worker import broker_url

TASK = "isletsweep.execute"
QUEUE = f"isletsweep.{{numerics{NUMERICS}}}"
"""A worker of another numerics version listens elsewhere, so it cannot swallow these messages.

The braces put all of kombu's keys in one slot, without which Redis in cluster mode refuses them."""

_SENDER = "isletsweep-sender"
_SHARDS = (
    "it is one node of a Redis cluster with several shards. Use a Redis with one shard, or an "
    "address that hides the shards. The smallest will do, since it only carries ids."
)
_SOCKET: dict[str, Any] = {
    "socket_timeout": 10,
    "socket_connect_timeout": 5,
    "socket_keepalive": True,
}


def celery_app(url: str) -> Celery:
    return _celery_app(broker_url.parse(url))


def _celery_app(broker: broker_url.Broker) -> Celery:
    app = Celery("isletsweep", set_as_current=False)
    app.conf.update(
        # Not broker_url, which another project's CELERY_BROKER_URL would override.
        broker_read_url=broker.plain_url(),
        broker_write_url=broker.plain_url(),
        broker_use_ssl=broker.tls or False,
        task_default_queue=QUEUE,
        task_serializer="json",
        accept_content=["json"],
        task_ignore_result=True,
        task_acks_late=True,
        task_publish_retry=False,
        worker_prefetch_multiplier=1,
        worker_enable_remote_control=False,
        worker_hijack_root_logger=False,
        worker_redirect_stdouts=False,
        # A running batch is kept by its lease in the database, whatever happens to Redis.
        worker_cancel_long_running_tasks_on_connection_loss=False,
        worker_enable_prefetch_count_reduction=False,
        broker_connection_retry_on_startup=True,
        broker_connection_max_retries=None,
        broker_channel_error_retry=True,
        # Acknowledge in this process only, since leases bring back whatever a worker loses. An
        # acknowledgement that cannot reach Redis would otherwise cost the worker a core for good.
        broker_transport_options={
            **_SOCKET,
            "health_check_interval": 5,
            **broker.sockets,
            "ack_emulation": False,
        },
    )
    return app


class RedisQueue:
    def __init__(self, url: str) -> None:
        broker = broker_url.parse(url)
        self.address = str(broker)
        self._app = _celery_app(broker)
        pool = redis.ConnectionPool(
            redis.SSLConnection if broker.tls else redis.Connection,
            host=broker.host,
            port=broker.port,
            db=broker.db,
            username=broker.username,
            password=broker.password,
            **_SOCKET | broker.sockets | (broker.tls or {}),
        )
        self._redis = redis.Redis.from_pool(pool)

    def send(self, batches: Sequence[Sequence[int]]) -> None:
        with self._reaching(), self._app.producer_or_acquire() as producer:
            for batch in batches:
                self._app.send_task(TASK, args=[list(batch)], producer=producer)

    def backlog(self) -> int:
        with self._reaching():
            return int(self._redis.llen(QUEUE))

    def sign(self, sender: str, seconds: float) -> None:
        with self._reaching():
            self._redis.set(_SENDER, f"{sender} {NUMERICS}", px=round(1000 * seconds))

    def sender(self) -> tuple[str, str]:
        """The id and numerics version of the dispatcher that last signed. Empty if none has."""
        with self._reaching():
            self._redis.llen(QUEUE)  # A user may be let in, and yet be kept from the queue.
            found = self._redis.get(_SENDER)
        signature = found.decode(errors="replace") if isinstance(found, bytes) else ""
        sender, _, numerics = signature.partition(" ")
        return sender, numerics

    def refuse_shards(self) -> None:
        """Raise InputError if this Redis sends us to other nodes. Any other trouble may pass."""
        for key in QUEUE, _SENDER:
            try:
                self._redis.type(key)
            except redis.exceptions.MovedError:
                raise InputError(_SHARDS, "ISLETSWEEP_BROKER_URL") from None
            except (redis.RedisError, OSError):
                return

    def close(self) -> None:
        self._redis.close()
        self._app.close()

    @contextmanager
    def _reaching(self) -> Iterator[None]:
        try:
            yield
        except (redis.RedisError, KombuError, OSError) as error:
            is_moved = isinstance(error, redis.exceptions.MovedError)
            cause = (_SHARDS if is_moved else str(error)).rstrip(".")
            raise UnavailableError(f"cannot use the broker at {self.address}: {cause}.") from None
