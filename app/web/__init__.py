"""The practice page and the HTTP API."""
