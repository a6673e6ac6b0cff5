"""Runs Home Assistant on the configuration folder that is given, confined to loopback."""

import sys

from homeassistant import bootstrap, runner
from homeassistant.components.network import util as network

LOOPBACK = "127.0.0.1"


def keep_to_loopback(event, arguments):
    if event == "socket.getaddrinfo":
        host = arguments[0]
    elif event in ("socket.bind", "socket.connect", "socket.sendto"):
        address = arguments[1]
        # The MQTT client leaves its own end to the system in this way, before it connects.
        if not isinstance(address, tuple) or address == ("", 0):
            return
        host = address[0]
    else:
        return
    if host not in (LOOPBACK, "::1", "localhost"):
        print(f"ERROR (launch) [loopback] Refused {event} for {host}", file=sys.stderr)
        raise PermissionError(f"{host} is not loopback")


sys.addaudithook(keep_to_loopback)
# It would look for the route to a public address.
network.async_get_source_ip = lambda _target: LOOPBACK
# Some of what always starts asks servers on the internet, and the frontend is a large download.
bootstrap.DEFAULT_INTEGRATIONS.clear()
bootstrap.CRITICAL_INTEGRATIONS.clear()

sys.exit(runner.run(runner.RuntimeConfig(sys.argv[1], skip_pip=True, log_no_color=True)))
