// Seeded patterns and texts that are full of matches, near matches and long held-back prefixes.
#pragma once

#include <cstddef>
#include <random>
#include <string>
#include <string_view>
#include <vector>

#include <kmpdfa/automaton.hpp>

#include "support/oracle.hpp"

namespace kmpdfa::test {

class SplitCase {
public:
    explicit SplitCase(unsigned seed) : random_(seed) {
        patterns.resize(below(2) == 0 ? 1 : 2 + below(4));
        for (std::string& pattern : patterns) pattern = noise(1 + below(below(4) == 0 ? 40 : 6));
        options.ignore_case = below(2) == 0;
        options.layout = static_cast<Layout>(below(4));
        options.strategy = static_cast<Strategy>(below(2));
        for (std::size_t pieces = below(40); pieces > 0; --pieces) text += piece();
    }

    Automaton automaton() const { return compile_set(patterns, options); }

    std::vector<Match> matches() const {
        return naive_matches(patterns, text, Overlap::no, options.ignore_case);
    }

    std::size_t below(std::size_t bound) { return random_() % bound; }

    Patterns patterns;
    Options options;
    std::string text;

private:
    std::string noise(std::size_t size) {
        constexpr std::string_view alphabet("aaaAbB\0\xff", 8);
        std::string bytes(size, '\0');
        for (char& byte : bytes) byte = alphabet[below(alphabet.size())];
        return bytes;
    }

    std::string piece() {
        if (below(16) == 0) return std::string(below(300), '.').append(noise(1));
        if (below(4) == 0) return noise(below(5));
        std::string bytes = patterns[below(patterns.size())];
        if (below(2) == 0) bytes.resize(below(bytes.size()));
        for (char& byte : bytes) {
            if (options.ignore_case && byte == 'a' && below(2) == 0) byte = 'A';
        }
        return bytes;
    }

    std::mt19937 random_;
};

}  // namespace kmpdfa::test
