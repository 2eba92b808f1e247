// The examples of docs/cpp-api.md.
#include <algorithm>
#include <cassert>
#include <iostream>
#include <string>
#include <string_view>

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
    const auto bare = kmpdfa::compile_set({"+ERR", "+ERR_PARAM"});
    assert(bare.find("+ERR_PARAM\n") == (kmpdfa::Match{0, 4, 0}));
    const auto lines = kmpdfa::compile_set({"+ERR\n", "+ERR_PARAM\n"});
    assert(lines.find("+ERR_PARAM\n") == (kmpdfa::Match{0, 11, 1}));
}

void a_searcher() {
    const std::string pattern = "needle";
    const std::string text = "hay needle hay";
    const kmpdfa::Searcher searcher(pattern.begin(), pattern.end());
    assert(std::search(text.begin(), text.end(), searcher) == text.begin() + 4);
    assert(searcher(text).first == text.begin() + 4);  // a miss would be {last, last}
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
    a_searcher();
    streams();
    by_hand();
}
