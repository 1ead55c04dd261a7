"""The two sides. Each web server's own access log tells how long a request took on the server."""

import json
import os
import re
import secrets
import subprocess
import sys
import time
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import ClassVar, Literal

from . import database
from .client import Client
from .processes import LOOPBACK, ROOT, free_port, say, serving

Role = Literal["admin", "rep"]


@dataclass(frozen=True)
class Request:
    ms: float
    method: str
    path: str


class Site(ABC):
    name: ClassVar[str]

    def __init__(self, folder: Path) -> None:
        self.port = free_port()
        self.pid = 0
        self.startup_seconds = 0.0
        self.access_log = folder / f"{self.name}-access.log"
        self._log = folder / f"{self.name}.log"
        self._read = 0

    @abstractmethod
    def sign_in(self, role: Role) -> Client:
        """Both sides use the session's cookie throughout, so neither hashes a password while it is measured."""

    @cache
    def client(self, role: Role) -> Client:
        return self.sign_in(role)

    def requests(self) -> list[Request]:
        """Those that were answered since the last call."""
        with self.access_log.open() as log:
            log.seek(self._read)
            lines = log.read().splitlines()
            self._read = log.tell()
        return [Request(int(micros) / 1000, method, path) for micros, method, path in map(str.split, lines)]

    @contextmanager
    def _serving(self, command: list[str], sign_in_page: str, env: dict[str, str]) -> Iterator[None]:
        say(f"Starting {self.name}")
        self.access_log.write_text("")
        start = time.monotonic()
        with serving(command, self._log, lambda: Client(self.port).get(sign_in_page), env) as self.pid:
            self.startup_seconds = time.monotonic() - start
            yield


class Inlay(Site):
    """The Chinook example, with its own settings and a heap of 512 MB."""

    name = "inlay"
    _USERS = {"admin": "nancy@chinookcorp.com", "rep": "jane@chinookcorp.com"}
    _PASSWORD = secrets.token_hex()

    @contextmanager
    def running(self, database_port: int, jar: Path, java_options: list[str]) -> Iterator[Site]:
        log = {
            "enabled": "true",
            "directory": self.access_log.parent,
            "prefix": self.access_log.stem,
            "rotate": "false",
            "buffered": "false",
            "pattern": "%D %m %U",
        }
        command = [
            *(java_tool("java"), "-Xmx512m", *java_options, "-jar", str(jar)),
            f"--server.address={LOOPBACK}",
            f"--server.port={self.port}",
            f"--spring.datasource.url=jdbc:mysql://{LOOPBACK}:{database_port}/{database.NAME}",
            *(f"--server.tomcat.accesslog.{name}={value}" for name, value in log.items()),
        ]
        with self._serving(command, "/admin/login", {"CHINOOK_PASSWORD": self._PASSWORD}):
            yield self

    def sign_in(self, role: Role) -> Client:
        client = Client(self.port)
        (token,) = re.findall(r'name="_csrf" value="([^"]+)"', client.get("/admin/login").decode())
        client.submit("/admin/login", {"username": self._USERS[role], "password": self._PASSWORD, "_csrf": token})
        client.headers["X-CSRF-TOKEN"] = json.loads(client.get("/admin/api/"))["csrfToken"]
        return client

    def live_heap_mb(self) -> float:
        """What a full collection leaves."""
        histogram = subprocess.check_output([java_tool("jcmd"), str(self.pid), "GC.class_histogram"], text=True)
        return int(histogram.split()[-1]) / 2**20


class Peer(Site):
    """Django in its faster setting, with a worker for each processor."""

    name = "peer"
    _USERS = {"admin": "admin", "rep": "jane"}

    @contextmanager
    def running(self, database_port: int) -> Iterator[Site]:
        env = {
            "DJANGO_SETTINGS_MODULE": "peer.settings",
            "DB_NAME": database.NAME,
            "DB_PORT": str(database_port),
            "PEER_LARGE": "1",
        }
        for step in (["migrate", "--verbosity=0"], ["shell", "--command=from peer import users; users.create()"]):
            subprocess.run([sys.executable, "-m", "django", *step], env={**os.environ, **env}, check=True)
        command = [
            *(sys.executable, "-m", "gunicorn", f"--workers={os.cpu_count()}", "--timeout=600"),
            f"--bind={LOOPBACK}:{self.port}",
            f"--access-logfile={self.access_log}",
            "--access-logformat=%(D)s %(m)s %(U)s",
            "django.core.wsgi:get_wsgi_application()",
        ]
        with self._serving(command, "/admin/login/", env):
            yield self

    def sign_in(self, role: Role) -> Client:
        client, user = Client(self.port), self._USERS[role]
        client.get("/admin/login/")
        client.submit("/admin/login/", {"username": user, "password": user, "csrfmiddlewaretoken": client.cookies["csrftoken"]})
        client.headers["X-CSRFToken"] = client.cookies["csrftoken"]
        return client


@cache
def java_tool(name: str) -> str:
    return subprocess.check_output([ROOT / "mvnw", "--print-java-home"], text=True).strip() + "/bin/" + name


def build_example() -> Path:
    say("Building the library and the example")
    maven = [ROOT / "mvnw", "--batch-mode", "--quiet", "-Dmaven.test.skip"]
    for goals in (["install"], ["--file", "examples/chinook", "package"]):
        subprocess.run([*maven, *goals], cwd=ROOT, stdout=sys.stderr, check=True)
    return ROOT / "examples/chinook/target/chinook.jar"
