"""What a server offers, and to whom."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass

from eigendrill.algebra.errors import AuthorError

TOKEN_VARIABLE = "EIGENDRILL_TOKEN"
NO_SOLVE_VARIABLE = "EIGENDRILL_NO_SOLVE"


@dataclass(frozen=True, slots=True)
class Settings:
    token: str | None = None
    solving: bool = True

    @property
    def api(self) -> bool:
        """Grading any problem as often as one likes solves it too, so an exam needs the token."""
        return self.solving or self.token is not None

    @staticmethod
    def from_environment(environment: Mapping[str, str]) -> Settings:
        token = environment.get(TOKEN_VARIABLE)
        # An empty token is most often a secret that failed to load, and must not open the API.
        if token is not None and not re.fullmatch(r"[!-~]+", token := token.strip()):
            raise AuthorError(
                f"{TOKEN_VARIABLE} must be one word of ASCII letters, digits and signs; "
                "unset it to serve without a token."
            )
        switch = environment.get(NO_SOLVE_VARIABLE, "").strip().lower()
        return Settings(token, solving=switch in ("", "0", "false", "no", "off"))
