"""Logging for servers and workers: a line of JSON per event, or text on a terminal."""

import json
import logging
import re
import sys
import time
from datetime import UTC, datetime
from urllib.parse import unquote

from isletsweep.runtime.settings import Settings

_STANDARD = {*vars(logging.makeLogRecord({})), "message", "color_message", "data"}
_PASSWORD = re.compile(r"://[^:/@\s]*:(\S+)@|[?&]password=([^\s&]+)")
_SHORTEST_SECRET = 6
"""A shorter one would blank out parts of ordinary words."""
_REMINDER_SECONDS = 60


class Formatter(logging.Formatter):
    """Blanks the configured secrets, whichever library lets one slip."""

    def __init__(self, settings: Settings, as_json: bool) -> None:
        super().__init__()
        self._as_json = as_json
        urls = (
            url.get_secret_value() for url in (settings.database_url, settings.broker_url) if url
        )
        secrets = {"".join(found) for url in urls for found in _PASSWORD.findall(url)}
        secrets |= {unquote(each) for each in secrets}
        if settings.api_token:
            secrets.add(settings.api_token.get_secret_value())
        self._secrets = [each for each in secrets if len(each) >= _SHORTEST_SECRET]

    def format(self, record: logging.LogRecord) -> str:
        message = self._blank(record.getMessage())
        details = {
            name: each if isinstance(each, int | float | None) else self._blank(str(each))
            for name, each in vars(record).items()
            if name not in _STANDARD
        }
        trace = self._blank(self.formatException(record.exc_info)) if record.exc_info else ""
        when, level = datetime.fromtimestamp(record.created, UTC), record.levelname.lower()
        if self._as_json:
            event = {"time": when.isoformat(timespec="milliseconds"), "level": level}
            event |= {"logger": record.name, "message": message}
            return json.dumps(event | details | ({"traceback": trace} if trace else {}))
        pairs = "".join(f" {name}={each}" for name, each in details.items())
        return f"{when.astimezone():%H:%M:%S} {level:7} {message}{pairs}\n{trace}".rstrip()

    def _blank(self, text: str) -> str:
        for secret in self._secrets:
            text = text.replace(secret, "***")
        return re.sub(r"(://[^:/@\s]*:)[^@\s]+@", r"\1***@", text)


class Complaint:
    """For a loop that tries again: logs an error at once, every minute after, and when it ends."""

    def __init__(self, log: logging.Logger) -> None:
        self._log = log
        self._message: str | None = None
        self._repeat_at = 0.0

    def make(self, message: str, *, traceback: bool = False) -> None:
        if message != self._message or time.monotonic() > self._repeat_at:
            self._message, self._repeat_at = message, time.monotonic() + _REMINDER_SECONDS
            self._log.error("%s", message, exc_info=traceback)

    def withdraw(self, message: str) -> None:
        if self._message:
            self._message = None
            self._log.info("%s", message)


def start_logging(settings: Settings, level: int = logging.INFO) -> None:
    as_json = settings.log_format == "json" or not (settings.log_format or sys.stderr.isatty())
    handler = logging.StreamHandler()
    handler.setFormatter(Formatter(settings, as_json))
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    for ours in ("isletsweep", "isletsweep_api", "isletsweep_worker", "isletsweep_cli"):
        logging.getLogger(ours).setLevel(level)
    logging.captureWarnings(True)
