"""Finds the most specific listed domain that a host name lies in."""

from __future__ import annotations

import kmpdfa

domains = ["example.com", "ads.example.com", "test"]
dfa = kmpdfa.compile(["." + domain for domain in domains], ignore_case=True)


def listed_domain(host: str) -> str | None:
    match = dfa.find_suffix("." + host.rstrip("."))
    return None if match is None else domains[match.pattern]


assert listed_domain("Example.com") == "example.com"
assert listed_domain("eu.ads.example.com.") == "ads.example.com"
assert listed_domain("notexample.com") is None and listed_domain("example.com.au") is None
