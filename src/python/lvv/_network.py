"""Wi-Fi, HTTP and MQTT."""
from __future__ import annotations

import json as _json
from typing import Any, Mapping, NamedTuple, Optional

from . import _answers
from ._bridge import Message, call
from ._devices import Answers, Part, as_function
from ._locator import Ms
from ._payload import Data, from_payload, to_payload

Headers = Optional[Mapping[str, str]]


class Wifi(Part):
    """The networks within reach."""

    def add(self, ssid: Optional[str] = None, *, password: Optional[str] = None, rssi: int = -50) -> None:
        """Puts one within reach. Without `ssid`, any that the firmware asks for is there."""
        call("ui.add_network", ssid=ssid, password=password, rssi=rssi)

    def drop(self) -> None:
        """Takes them all out of reach."""
        call("ui.set_wifi", up=False)

    def restore(self) -> None:
        """Brings them back."""
        call("ui.set_wifi", up=True)


class _SeenHeaders(dict[str, str]):
    """Its names are in lower case, and are found in any."""

    def __getitem__(self, name: str) -> str:
        return super().__getitem__(name.lower())

    def __contains__(self, name: object) -> bool:
        return super().__contains__(str(name).lower())

    def get(self, name: str, default: Any = None, /) -> Any:
        return super().get(name.lower(), default)


class _HttpMessage:
    body: bytes
    headers: dict[str, str]

    @property
    def text(self) -> str:
        """Its body as a text."""
        return self.body.decode()

    def json(self) -> Any:
        """Its body as JSON."""
        return _json.loads(self.body)


class Request(_HttpMessage):
    """What the firmware has asked of a server: `method`, `url`, `headers` and `body`."""

    def __init__(self, seen: Message) -> None:
        self.method: str = seen["method"]
        self.url: str = seen["url"]
        self.headers = _SeenHeaders(seen["headers"])
        self.body = from_payload(seen["body"])

    def __repr__(self) -> str:
        return f"<Request {self.method} {self.url}>"


class Response(_HttpMessage):
    """What a route's function may return, and what the firmware's own server has: `status`, `headers` and `body`."""

    def __init__(
        self, status: int = 200, *, body: Optional[Data] = None, json: object = None, headers: Headers = None,
        takes_ms: Ms = None,
    ) -> None:
        payload = None if body is None else to_payload(body)
        self._fields = {"status": status, **_parts(payload, json, headers), "takes_ms": takes_ms}
        self.status = status
        self.headers = _SeenHeaders({name.lower(): value for name, value in (headers or {}).items()})
        self.body = from_payload(payload or "") if json is None else _json.dumps(json).encode()

    def __repr__(self) -> str:
        return f"<Response {self.status} {self.body[:80]!r}>"


def _parts(payload: object, json: object, headers: Headers) -> Message:
    return {"body": payload, "json": json, "headers": None if headers is None else dict(headers)}


def _as_response(result: object) -> Response:
    if isinstance(result, Response):
        return result
    if isinstance(result, (dict, list)):
        return Response(json=result)
    if isinstance(result, (str, bytes, bytearray)):
        return Response(body=result)
    if isinstance(result, int):
        return Response(result)
    raise TypeError(f"a route's function returns a Response, JSON, a body or a status, not {type(result).__name__}")


class Http(Part):
    """The servers that the firmware asks, and a browser that asks the firmware."""

    def route(
        self, pattern: str, function: Optional[Answers] = None, *, status: Optional[int] = None,
        body: Optional[Data] = None, json: object = None, headers: Headers = None, takes_ms: Ms = None,
        fails: Optional[str] = None,
    ) -> None:
        """Answers the requests whose whole URL fits `pattern`, where * is any characters. The newest route wins.

        `function` gets the Request, and returns a Response, a dict or a list for JSON, a body, a status, or None to
        leave it to older routes. `fails` is "refused", "reset" or "timeout".
        """
        response = {
            "status": status, **_parts(None if body is None else to_payload(body), json, headers),
            "takes_ms": takes_ms, "fails": fails,
        }
        if function is None:
            call("ui.route", pattern=pattern, **response)
            return
        if any(value is not None for value in response.values()):
            raise TypeError("a route with a function takes no keywords; have that return a Response")
        respond = as_function(function)

        def answer(seen: Message) -> object:
            result = respond(Request(seen))
            return None if result is None else _as_response(result)._fields

        call("ui.answer_route", pattern=pattern, function=_answers.keep(answer))

    def requests(self) -> list[Request]:
        """Those that the firmware has made, oldest first."""
        return [Request(seen) for seen in call("ui.http_requests")]

    def clear(self) -> None:
        """Forgets the requests so far."""
        call("ui.clear_received", device="http")

    def request(
        self, method: str, path: str, *, body: Optional[Data] = None, json: object = None, headers: Headers = None,
        port: int = 80, timeout_ms: Ms = None,
    ) -> Response:
        """Calls the firmware's own server as a browser would. Time passes until it has answered."""
        parts = _parts(None if body is None else to_payload(body), json, headers)
        seen = call("ui.http_request", method=method, path=path, port=port, timeout_ms=timeout_ms, **parts)
        return Response(seen["status"], body=from_payload(seen["body"]), headers=seen["headers"])


class MqttMessage(NamedTuple):
    """What the firmware has published."""

    topic: str
    payload: bytes
    qos: int
    retain: bool


class Mqtt(Part):
    """The broker. It starts with the first call of any of these."""

    def start(self) -> None:
        """Lets the firmware connect, also after drop()."""
        call("ui.set_broker", up=True)

    def drop(self) -> None:
        """Ends its connections, and refuses new ones."""
        call("ui.set_broker", up=False)

    def publish(self, topic: str, payload: Data, *, retain: bool = False) -> None:
        """Publishes a message to the firmware."""
        call("ui.publish", topic=topic, payload=to_payload(payload), retain=retain)

    def published(self) -> list[MqttMessage]:
        """The messages that the firmware has published, oldest first."""
        return [
            MqttMessage(seen["topic"], from_payload(seen["payload"]), seen["qos"], seen["retain"])
            for seen in call("ui.published")]

    def clear(self) -> None:
        """Forgets the messages so far."""
        call("ui.clear_received", device="mqtt")
