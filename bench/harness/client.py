"""A lean HTTP client, as it shares the processors with the servers that it measures."""

from contextlib import closing
from http.client import HTTPConnection, HTTPResponse
from http.cookies import SimpleCookie
from urllib.parse import urlencode

from .processes import LOOPBACK, Failure


class Client:
    """One user's cookies. Each request has a connection of its own, since gunicorn's workers keep none open."""

    def __init__(self, port: int) -> None:
        self.port = port
        self.cookies: dict[str, str] = {}
        self.headers: dict[str, str] = {}

    def get(self, path: str) -> bytes:
        with closing(self.open("GET", path)) as response:
            return response.read()

    def post(self, path: str, body: str, content_type: str) -> bytes:
        with closing(self.open("POST", path, body.encode(), {"Content-Type": content_type})) as response:
            return response.read()

    def submit(self, path: str, form: dict[str, str]) -> bytes:
        return self.post(path, urlencode(form), "application/x-www-form-urlencoded")

    def open(self, method: str, path: str, body: bytes | None = None, headers: dict[str, str] | None = None) -> HTTPResponse:
        cookies = "; ".join(f"{name}={value}" for name, value in self.cookies.items())
        connection = HTTPConnection(LOOPBACK, self.port, timeout=600)
        connection.request(method, path, body, {"Connection": "close", "Cookie": cookies, **self.headers, **(headers or {})})
        response = connection.getresponse()
        if response.status >= 400:
            raise Failure(f"{method} {path} gave {response.status}: {response.read(2000).decode(errors='replace')}")
        for header in response.headers.get_all("Set-Cookie", []):
            self.cookies.update({name: cookie.value for name, cookie in SimpleCookie(header).items()})
        return response
