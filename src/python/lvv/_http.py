"""Reaches `lvvsim serve` at LVV_URL, for scripts that are run by themselves."""
from __future__ import annotations

import atexit
import base64
import json
import os
import sys
import urllib.error
import urllib.request

from ._bridge import Message

# The server is usually on this computer, where a proxy must not come between.
_opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
_deferred: list[str] = []


@atexit.register
def _fail_if_doubted() -> None:
    if _deferred:
        sys.stdout.flush()
        print(*_deferred, sep="\n", file=sys.stderr, flush=True)
        os._exit(1)


def exchange(message: Message) -> Message:
    url = os.environ.get("LVV_URL", "http://localhost:8080").rstrip("/")
    headers = {"Content-Type": "application/json"}
    if os.environ.get("LVV_TOKEN"):
        headers["Authorization"] = "Bearer " + os.environ["LVV_TOKEN"]
    folder = os.environ.get("LVV_REF_IMAGES")
    body = json.dumps({**message, "ref_images": folder and os.path.abspath(folder)}).encode()
    route = "/rpc" if "/api/targets/" in url else "/api/rpc"
    try:
        with _opener.open(urllib.request.Request(url + route, body, headers)) as response:
            reply: Message = json.load(response)
    except urllib.error.HTTPError as refusal:
        raise RuntimeError(f"{url} answered {refusal.code}: {refusal.read().decode(errors='replace')}") from None
    except OSError as error:
        raise RuntimeError(f"cannot reach {url} ({error}); use `lvvsim run`, or start `lvvsim serve`") from None

    _deferred.extend(reply.get("deferred", []))
    if "file" in reply:
        os.makedirs(os.path.dirname(message["path"]), exist_ok=True)
        with open(message["path"] + ".part", "wb") as file:
            file.write(base64.b64decode(reply["file"]))
        os.replace(file.name, message["path"])
    return reply
