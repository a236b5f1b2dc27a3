import pytest
from web_server import serving

TOKEN = "made-up-token"


@pytest.fixture(scope="session")
def server():
    """A client that holds the token of a running server."""
    with serving(EIGENDRILL_TOKEN=TOKEN) as client:
        client.headers["Authorization"] = f"Bearer {TOKEN}"
        yield client
