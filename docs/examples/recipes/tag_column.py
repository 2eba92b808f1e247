"""Tags each row of a pandas column with the places that it names."""

import kmpdfa
import pandas  # type: ignore

places = {"new york": "NY", "new york city": "NYC", "köln": "CGN"}
frame = pandas.DataFrame({"text": ["From KÖLN to New York City", None, "a New Yorker"]})

dfa = kmpdfa.compile(list(places), unicode_case=True).at_word_edges()
found = pandas.DataFrame(dfa.find_many(frame["text"], overlap="longest")._asdict())
found["tag"] = found["pattern"].map(dict(enumerate(places.values())))
tags = found.groupby("text")["tag"].agg(list)  # "text" is the row's position, not its label
frame["tags"] = [tags.get(row, []) for row in range(len(frame))]
assert frame["tags"].tolist() == [["CGN", "NYC"], [], []]
