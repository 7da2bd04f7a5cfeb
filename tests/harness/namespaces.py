"""A second host on this machine: a network namespace, joined to this one by a virtual cable."""

import ipaddress
import json
import secrets
import subprocess
from contextlib import ExitStack

from tests.harness.addresses import addresses

_SET_ASIDE = ipaddress.ip_network("198.18.0.0/15")
"""Reserved for tests of networks."""


def _ip(*arguments):
    return subprocess.run(["ip", *arguments], check=True, capture_output=True, text=True).stdout


def _unused_pair():
    routes = [route["dst"] for route in json.loads(_ip("-json", "route"))]
    used = [ipaddress.ip_network(each, strict=False) for each in routes if each != "default"]
    free = [pair for pair in _SET_ASIDE.subnets(new_prefix=30) if not any(map(pair.overlaps, used))]
    return map(str, secrets.choice(free).hosts())


class Namespace:
    """Servers listen on `gateway`. A command that follows `prefix` runs on the far side."""

    def __enter__(self):
        self.name = name = f"islet{secrets.token_hex(3)}"
        self.prefix = ["ip", "netns", "exec", name]
        self.gateway, far = _unused_pair()
        with ExitStack() as stack:
            stack.enter_context(addresses(changing=True))
            _ip("netns", "add", name)
            stack.callback(_ip, "netns", "delete", name)
            _ip("link", "add", name, "type", "veth", "peer", "name", "cable", "netns", name)
            stack.callback(_ip, "link", "delete", name)
            _ip("address", "add", f"{self.gateway}/30", "dev", name)
            _ip("-netns", name, "address", "add", f"{far}/30", "dev", "cable")
            _ip("link", "set", name, "up")
            self.link("up")
            self._stack = stack.pop_all()
        return self

    def __exit__(self, *_):
        self._stack.close()

    def link(self, state):
        """Cut at the far end, so that this side keeps its route and its packets just vanish."""
        _ip("-netns", self.name, "link", "set", "cable", state)
