"""A browser tab of Inlay's without the browser: it sends the requests that open a screen, and draws nothing."""

import json

from .client import Client
from .processes import Failure


class Tab:
    def __init__(self, client: Client) -> None:
        self._client = client
        client.get("/admin/")
        config = json.loads(client.get("/admin/?v-r=init&location=&query=&v-tzid=UTC&v-sw=1440&v-sh=1000"))["appConfig"]
        self._id = config["v-uiId"]
        self._state = config["uidl"]
        self._token = self._state["Vaadin-Security-Key"]

    def show(self, path: str, expected: str) -> None:
        route, _, query = path.removeprefix("/admin/").partition("?")
        data = {"route": route, "query": query, "appShellTitle": "", "historyState": {}, "trigger": "client"}
        if expected not in self._send([{"type": "event", "node": 1, "event": "ui-navigate", "data": data}]):
            raise Failure(f"{path} did not show {expected}.")

    def check_still_open(self) -> None:
        self._send([])

    def _send(self, calls: list[object]) -> str:
        message = {"csrfToken": self._token, "rpc": calls, "syncId": self._state["syncId"], "clientId": self._state["clientId"]}
        answer = self._client.post(f"/admin/?v-r=uidl&v-uiId={self._id}", json.dumps(message), "application/json").decode()
        self._state = json.loads(answer)
        if self._state.get("syncId", -1) < 0:
            raise Failure(f"A tab was closed by the server: {answer[:500]}")
        return answer
