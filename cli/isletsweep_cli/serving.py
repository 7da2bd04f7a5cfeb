"""`isletsweep serve`: the API and the dispatcher, and with no broker, the workers too."""

import gc
import logging
import signal
import socket
import sys
from contextlib import ExitStack, closing, suppress

import uvicorn

from isletsweep.errors import InputError, UnavailableError
from isletsweep.pool.dispatcher import Dispatcher
from isletsweep.pool.local import MemoryQueue, local_pool
from isletsweep.runtime import machine
from isletsweep.runtime.logs import start_logging
from isletsweep.runtime.settings import Settings, load_settings
from isletsweep.store import tokens
from isletsweep.store.database import Database
from isletsweep_api.app import create_app
from isletsweep_api.guard import is_loopback
from isletsweep_api.service import Service
from isletsweep_cli.operating import open_database

log = logging.getLogger(__name__)

_CONNECTIONS = 10
_PLACEHOLDERS = ("changeme", "change-me", "change_me", "changethis")
_MAKE_A_TOKEN = "Make one with: python3 -c 'import secrets; print(secrets.token_hex())'"


def serve(host: str, port: int, workers: int | None) -> None:
    settings = load_settings()
    token = _token(settings)
    if settings.broker_url and workers:
        raise InputError("with a broker, `isletsweep worker` does the solving.", "--workers")
    start_logging(settings)
    # While a huge sweep is planned, requests should not wait 5 ms for each turn at the GIL.
    sys.setswitchinterval(0.0005)
    # uvicorn raises the signal again once it has stopped, and the work must still be handed back.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt), ExitStack() as stack:
        listener = stack.enter_context(_listen(host, port))
        database = open_database(settings, _CONNECTIONS)
        if not (token or is_loopback(host) or tokens.people(database)):
            raise InputError(
                f"is not set, so the server listens on loopback only, and not on {host}. "
                f"{_MAKE_A_TOKEN}. Or give someone a token, with `isletsweep token add NAME`.",
                "ISLETSWEEP_API_TOKEN",
            )
        cores = machine.cores() if workers is None else workers
        app = create_app(_service(stack, database, settings, token, cores))
        app.state.people.refresh()
        app.state.people.is_closed |= not is_loopback(host)
        address = f"[{host}]" if ":" in host else host
        url = f"http://{address}:{listener.getsockname()[1]}"
        log.info("serving at %s", url, extra={"database": str(database)})
        config = uvicorn.Config(
            app, log_config=None, access_log=False, server_header=False, timeout_graceful_shutdown=3
        )
        # A full collection would stall every request while it walks the imported modules.
        gc.freeze()
        uvicorn.Server(config).run([listener])


def _service(
    stack: ExitStack, database: Database, settings: Settings, token: str | None, cores: int
) -> Service:
    checks = {}
    if settings.broker_url:
        from isletsweep_worker.broker import RedisQueue

        queue = stack.enter_context(closing(RedisQueue(settings.broker_url.get_secret_value())))
        queue.refuse_shards()
        dispatcher = stack.enter_context(Dispatcher(database, settings, queue))
        checks["broker"] = queue.backlog
    elif cores:
        dispatcher = stack.enter_context(local_pool(database, settings, cores)).dispatcher
    else:
        dispatcher = stack.enter_context(Dispatcher(database, settings, MemoryQueue()))
    return Service(database, token, dispatcher.wake, {**checks, "dispatcher": dispatcher.check})


def _token(settings: Settings) -> str | None:
    token = settings.api_token.get_secret_value() if settings.api_token else None
    problem = None
    if token and token.lower() in _PLACEHOLDERS:
        problem = "is a placeholder."
    elif token and not (token.isascii() and token.isprintable() and " " not in token):
        problem = "holds a space, or another character that a header cannot carry."
    if problem:
        raise InputError(f"{problem} {_MAKE_A_TOKEN}", "ISLETSWEEP_API_TOKEN")
    return token


def _listen(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        listener = socket.create_server((host, port), family=family, backlog=2048)
    except OSError as error:
        raise UnavailableError(
            f"cannot listen on {host}:{port}: {error.strerror}. Choose another --port or --host."
        ) from None
    # Connections inherit this. Without it, each small answer waits 40 ms for a delayed ACK.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
