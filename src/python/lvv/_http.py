"""Reaches `lvvsim serve` at LVV_URL, for scripts that are run by themselves."""
from __future__ import annotations

import atexit
import base64
import json
import os
import sys
import threading
import urllib.error
import urllib.request
from contextlib import suppress

from . import _bridge
from ._bridge import Message

# The server is usually on this computer, where a proxy must not come between.
_opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
_deferred: list[str] = []


@atexit.register
def _end() -> None:
    if _listener.is_alive():
        with suppress(RuntimeError):
            _post("answers", {"ended": True})
    _deferred.extend(f"an answer failed: {error!r}" for error in _bridge.failed_answers)
    if _deferred:
        sys.stdout.flush()
        print(*_deferred, sep="\n", file=sys.stderr, flush=True)
        os._exit(1)


def _post(route: str, message: Message) -> Message:
    url = os.environ.get("LVV_URL", "http://localhost:8080").rstrip("/")
    headers = {"Content-Type": "application/json"}
    if os.environ.get("LVV_TOKEN"):
        headers["Authorization"] = "Bearer " + os.environ["LVV_TOKEN"]
    address = f"{url}/{route}" if "/api/targets/" in url else f"{url}/api/{route}"
    try:
        with _opener.open(urllib.request.Request(address, json.dumps(message).encode(), headers)) as response:
            reply: Message = json.load(response)
            return reply
    except urllib.error.HTTPError as refusal:
        raise RuntimeError(f"{url} answered {refusal.code}: {refusal.read().decode(errors='replace')}") from None
    except OSError as error:
        raise RuntimeError(f"cannot reach {url} ({error}); use `lvvsim run`, or start `lvvsim serve`") from None


def _listen() -> None:
    """The server's app also runs between a script's calls, so it may ask at any time."""
    reply: Message = {}
    # Once the server has gone, the script's own next call says so.
    with suppress(RuntimeError):
        while True:
            question = _post("answers", reply)
            reply = _bridge.answer(question) if "ask" in question else {}


_listener = threading.Thread(target=_listen, daemon=True)


def exchange(message: Message) -> Message:
    if threading.current_thread() is _listener:
        return _post("answers", message)
    if "function" in message and _listener.ident is None:
        _listener.start()
    folder = os.environ.get("LVV_REF_IMAGES")
    reply = _post("rpc", {**message, "ref_images": folder and os.path.abspath(folder)})
    _deferred.extend(reply.get("deferred", []))
    if "file" in reply:
        os.makedirs(os.path.dirname(message["path"]), exist_ok=True)
        with open(message["path"] + ".part", "wb") as file:
            file.write(base64.b64decode(reply["file"]))
        os.replace(file.name, message["path"])
    return reply
