// Reads cases.tsv.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

namespace kmpdfa::test {

struct KnownAnswer {
    std::string name;
    std::string pattern;
    std::string text;
    std::vector<std::uint64_t> starts;
};

inline std::string from_hex(const std::string& hex) {
    std::string bytes;
    for (std::size_t i = 0; i + 1 < hex.size(); i += 2) {
        bytes += static_cast<char>(std::stoi(hex.substr(i, 2), nullptr, 16));
    }
    return bytes;
}

inline std::vector<KnownAnswer> known_answers() {
    const char* const directory = std::getenv("KMPDFA_TEST_DIR");
    std::ifstream file(std::string(directory == nullptr ? "test" : directory) +
                       "/support/cases.tsv");
    std::vector<KnownAnswer> answers;
    for (std::string line; std::getline(file, line);) {
        if (line.starts_with('#')) continue;
        std::istringstream fields(line);
        std::string name, pattern, text;
        fields >> name >> pattern >> text;
        answers.push_back({name, from_hex(pattern), from_hex(text), {}});
        for (std::uint64_t start = 0; fields >> start; fields.ignore()) {
            answers.back().starts.push_back(start);
        }
    }
    if (answers.empty()) throw std::runtime_error("no cases.tsv; set KMPDFA_TEST_DIR");
    return answers;
}

}  // namespace kmpdfa::test
