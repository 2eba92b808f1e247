#include <cassert>
#include <vector>

#include <kmpdfa/kmpdfa.hpp>

int main() {
    const kmpdfa::Automaton dfa = kmpdfa::compile("ABABAC");
    std::vector<kmpdfa::Match> found;
    const auto keep = [&](kmpdfa::Match match) { found.push_back(match); };

    kmpdfa::Stream stream(dfa);
    stream.feed("ABABA", keep);
    assert(found.empty() && stream.state() == 5);
    stream.feed("BACA", keep);
    assert(found.size() == 1 && found[0].begin == 2 && found[0].end == 8);
}
