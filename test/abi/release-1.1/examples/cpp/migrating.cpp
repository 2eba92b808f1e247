// The examples of docs/migrating.md.
#include <algorithm>
#include <cassert>
#include <list>
#include <string>

#include <kmpdfa/kmpdfa.hpp>

namespace {

const char* like_memmem(const kmpdfa::Automaton& dfa, const char* data, std::size_t size) {
    const std::optional<kmpdfa::Match> match = dfa.find({data, size});
    return match ? data + match->begin : nullptr;
}

class Kmp {
public:
    explicit Kmp(std::string_view pattern) : dfa_(kmpdfa::compile(pattern)) {}

    std::size_t search(std::string_view text) const {
        const std::optional<kmpdfa::Match> match = dfa_.find(text);
        return match ? match->begin : text.size();
    }

private:
    kmpdfa::Automaton dfa_;
};

}  // namespace

int main() {
    const std::string pattern = "needle";
    const std::string text = "hay needle hay";
    assert(like_memmem(kmpdfa::compile(pattern), text.data(), text.size()) == &text[4]);
    assert(like_memmem(kmpdfa::compile(pattern), text.data(), 9) == nullptr);

    const kmpdfa::Searcher searcher(pattern.begin(), pattern.end());
    assert(std::search(text.begin(), text.end(), searcher) == text.begin() + 4);

    const std::list<char> linked(text.begin(), text.end());
    const auto [begin, end] = searcher(linked.begin(), linked.end());
    assert(std::string(begin, end) == pattern);

    assert(Kmp(pattern).search(text) == 4);
    assert(Kmp("pin").search(text) == text.size());
}
