"""Writes 200 MB of a web server's log, and a list of 10,000 addresses and hashes to seek in it.

A line in a thousand holds a key of the list, and a line in a hundred names the crawler Bytespider.
"""

import random
import sys
from pathlib import Path

LOG_BYTES = 200_000_000
KEYS_OF_EACH_KIND = 5_000
VISITORS = 50_000
AGENTS = [
    "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 Chrome/120.0.0.0 Safari/537.36",
    "Mozilla/5.0 (iPhone; CPU iPhone OS 17_2 like Mac OS X) AppleWebKit/605.1.15 Mobile/15E148",
    "Mozilla/5.0 (X11; Linux x86_64; rv:121.0) Gecko/20100101 Firefox/121.0",
    "curl/8.5.0",
]
CRAWLER = "Mozilla/5.0 (compatible; Bytespider)"


def address(rng: random.Random) -> str:
    return ".".join(map(str, rng.randbytes(4)))


def digest(rng: random.Random) -> str:
    return rng.randbytes(rng.choice((16, 20, 32))).hex()


def main(log: Path, keys: Path, seed: int) -> None:
    rng = random.Random(seed)
    addresses = [address(rng) for _ in range(KEYS_OF_EACH_KIND)]
    digests = [digest(rng) for _ in range(KEYS_OF_EACH_KIND)]
    keys.write_text("\n".join(addresses + digests) + "\n")

    visitors = [address(rng) for _ in range(VISITORS)]
    words = [word for word in Path("/usr/share/dict/words").read_text().split() if word.isascii()]
    with log.open("w") as lines:
        written = 0
        while written < LOG_BYTES:
            visitor = rng.choice(addresses if rng.random() < 0.0005 else visitors)
            if rng.random() < 0.25:
                path = f"/files/{rng.choice(digests) if rng.random() < 0.002 else digest(rng)}"
            else:
                path = f"/{rng.choice(words)}/{rng.choice(words)}.html?page={rng.randrange(100)}"
            minutes, second = divmod(written * 86_400 // LOG_BYTES, 60)
            time = f"14/Mar/2024:{minutes // 60:02}:{minutes % 60:02}:{second:02} +0000"
            reply = f"{rng.choice((200, 200, 200, 304, 404))} {rng.randrange(100_000)}"
            agent = CRAWLER if rng.random() < 0.01 else rng.choice(AGENTS)
            line = f'{visitor} - - [{time}] "GET {path} HTTP/1.1" {reply} "-" "{agent}"\n'
            written += lines.write(line)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), int(sys.argv[3]))
