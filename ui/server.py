"""Serves the app, to the names that it is meant to be reached by and to no other."""

import socket
from collections.abc import Collection
from pathlib import Path
from urllib.parse import urlsplit

from starlette.datastructures import Headers
from starlette.middleware import Middleware
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.websockets import WebSocketClose

from ..extract.readers import limits
from ..support import TarifwerkError
from ..support.files import MEGABYTE
from .settings import Settings

SCRIPT = Path(__file__).parent / "script" / "tarifwerk_app.py"
LOOPBACK = ("localhost", "127.0.0.1", "::1")
_EVERY_ADDRESS = ("0.0.0.0", "::")
_CONFIG = {
    "browser.gatherUsageStats": False,
    "client.showErrorLinks": False,
    "client.toolbarMode": "minimal",
    "logger.hideWelcomeMessage": True,
    "logger.level": "warning",
    "runner.magicEnabled": False,
    "runner.postScriptGC": False,  # A full collection after each click would walk all loaded tariffs.
    "server.fileWatcherType": "none",
    "server.headless": True,
    "server.maxUploadSize": limits.FILE_BYTES // MEGABYTE,
    "theme.base": "light",
    "theme.baseFontSize": 15,
    "theme.primaryColor": "#0b6e6e",
}


class HostGuard:
    """Refuses another Host, which stops DNS rebinding, and requests that a page of another origin makes.

    Streamlit's own check covers only its WebSocket, and asks a service on the internet when it meets a foreign origin.
    """

    def __init__(self, app: ASGIApp, hosts: Collection[str]) -> None:
        self._app, self._hosts = app, {host.lower() for host in hosts}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan" or self._allows(Headers(scope=scope)):
            await self._app(scope, receive, send)
        elif scope["type"] == "websocket":
            await WebSocketClose()(scope, receive, send)
        else:
            refusal = PlainTextResponse("This host or origin is not allowed. See tarifwerk ui --allow-host.", 403)
            await refusal(scope, receive, send)

    def _allows(self, headers: Headers) -> bool:
        host, origin = headers.get("host", ""), headers.get("origin")
        try:
            is_own_page = origin is None or urlsplit(origin).netloc == host
            return is_own_page and "@" not in host and urlsplit(f"//{host}").hostname in self._hosts
        except ValueError:
            return False


def address_of(host: str, port: int) -> str:
    """The address to open, once it is sure that the port can be had."""
    try:
        socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET).close()
    except OSError as error:
        cause = str(error.strerror).partition(" (")[0].lower()
        raise TarifwerkError(f"cannot listen on {host}, port {port}: {cause}; choose another with --port") from None
    name = "localhost" if host in _EVERY_ADDRESS else f"[{host}]" if ":" in host else host
    return f"http://{name}:{port}"


def serve(settings: Settings, host: str, port: int, other_names: Collection[str] = ()) -> None:
    import streamlit

    settings.publish()
    hosts = {*LOOPBACK, host, *other_names} - set(_EVERY_ADDRESS)
    app = streamlit.App(SCRIPT, middleware=[Middleware(HostGuard, hosts=hosts)])
    app.run(config={**_CONFIG, "server.address": host, "server.port": port})
