// The examples of docs/cpp-api.md.
#include <cassert>
#include <iostream>
#include <string>
#include <vector>

#include <kmpdfa/kmpdfa.hpp>

namespace {

void buffers() {
    const kmpdfa::Automaton dfa = kmpdfa::compile("aba", {.ignore_case = true});
    const std::string text = "xABAba";

    assert(dfa.contains(text));
    assert(dfa.find(text) == (kmpdfa::Match{1, 4, 0}));
    assert(dfa.find(text, 2) == (kmpdfa::Match{3, 6, 0}));
    assert(dfa.count(text) == 2);
    assert(dfa.count(text, kmpdfa::Overlap::no) == 1);
    for (kmpdfa::Match m : dfa.find_all(text)) std::cout << text.substr(m.begin, 3) << '\n';
}

void sets() {
    using Matches = std::vector<kmpdfa::Match>;
    const auto all = [](const kmpdfa::Automaton& dfa, const char* text, kmpdfa::Overlap overlap) {
        const kmpdfa::Matches matches = dfa.find_all(text, overlap);
        return Matches(matches.begin(), matches.end());
    };
    using enum kmpdfa::Overlap;

    const auto words = kmpdfa::compile_set({"he", "she", "his", "hers"});
    assert(all(words, "ushers", yes) == (Matches{{1, 4, 1}, {2, 4, 0}, {2, 6, 3}}));
    assert(all(words, "ushers", no) == (Matches{{1, 4, 1}}));

    const auto bare = kmpdfa::compile_set({"+ERR", "+ERR_PARAM"});
    assert(all(bare, "+ERR_PARAM\r\n", yes) == (Matches{{0, 4, 0}, {0, 10, 1}}));
    assert(all(bare, "+ERR_PARAM\r\n", no) == (Matches{{0, 4, 0}}));

    const auto lines = kmpdfa::compile_set({"+ERR\r\n", "+ERR_PARAM\r\n"});
    assert(all(lines, "+ERR_PARAM\r\n", no) == (Matches{{0, 12, 1}}));
}

void streams() {
    kmpdfa::Stream stream(kmpdfa::compile("\r\n\r\n"));
    const auto stop = [](kmpdfa::Match) { return kmpdfa::Flow::stop; };

    stream.feed("Host: a\r\n\r", stop);
    const std::string_view chunk = "\npayload";
    const std::size_t consumed = stream.feed(chunk, stop);
    assert(chunk.substr(consumed) == "payload");

    const kmpdfa::Stream::Checkpoint saved = stream.save();
    kmpdfa::Stream later(kmpdfa::compile("\r\n\r\n"));
    later.resume(saved);
    assert(later.offset() == 11);
}

void by_hand() {
    const kmpdfa::Automaton dfa = kmpdfa::compile("ab");
    kmpdfa::State state = 0;
    for (const char byte : {'a', 'a', 'b'}) state = dfa.next(state, byte);
    assert(dfa.is_match(state));
}

}  // namespace

int main() {
    buffers();
    sets();
    streams();
    by_hand();
}
