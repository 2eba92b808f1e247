"""Workers that share one snapshot in memory."""

import multiprocessing
import tempfile

import kmpdfa

dfa: kmpdfa.Automaton


def open_keys(path: str) -> None:
    global dfa
    dfa = kmpdfa.open_snapshot(path)


def count_keys(text: str) -> int:
    return dfa.count(text)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        path = folder + "/keys.kdfs"
        kmpdfa.compile(["cat", "dog"], whole_words=True).save_snapshot(path)
        with multiprocessing.Pool(2, initializer=open_keys, initargs=[path]) as pool:
            assert pool.map(count_keys, ["a cat", "a catalog", "dog eat dog"]) == [1, 0, 2]
