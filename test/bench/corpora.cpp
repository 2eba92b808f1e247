#include "corpora.hpp"

#include <cstdio>
#include <cstdlib>
#include <map>
#include <stdexcept>

namespace kmpdfa::bench {
namespace {

std::string output_of(const char* command) {
    std::string output;
    FILE* const pipe = popen(command, "r");
    if (pipe == nullptr) throw std::runtime_error(std::string("cannot run ") + command);
    char buffer[1 << 16];
    while (const std::size_t size = std::fread(buffer, 1, sizeof buffer, pipe)) {
        output.append(buffer, size);
    }
    if (pclose(pipe) != 0 || output.size() < text_bytes) {
        throw std::runtime_error(std::string("no text from '") + command +
                                 "'; run tools/install-packages bench");
    }
    return output;
}

}  // namespace

const std::string& corpus(const std::string& name) {
    static const std::map<std::string, const char*> commands{
        {"english", "zcat /usr/share/dictd/gcide.dict.dz"},
        {"chinese", "cat /usr/share/games/fortunes/chinese"},
        {"russian", "LC_ALL=C; cat /usr/share/games/fortunes/ru/*.u8"},
        {"genome", "xzcat /usr/share/doc/kleborate/examples/data/Klebs_HS11286.fna.xz"},
        {"code", "LC_ALL=C; cat /usr/include/c++/*/bits/*.h"},
        {"binary", "cat /usr/lib/*/libhs.so"},
        {"library",
         "objcopy --dump-section .text=/dev/stdout $(g++ -print-file-name=libstdc++.so) /dev/null"},
        {"compiler",
         "objcopy --dump-section .text=/dev/stdout $(g++ -print-prog-name=cc1plus) /dev/null"},
        {"english-words", "LC_ALL=C grep -x '[A-Za-z]*' /usr/share/dict/american-english"},
        {"chinese-words", "cut -d ' ' -f 1 /usr/lib/python3/dist-packages/jieba/dict.txt"},
    };
    static std::map<std::string, std::string> texts;
    std::string& text = texts[name];
    if (text.empty()) text = output_of(commands.at(name));
    return text;
}

Draw::Draw(const std::string& label) {
    const char* const seed = std::getenv("KMPDFA_BENCH_SEED");
    const std::string key = label + (seed == nullptr ? "1" : seed);
    std::seed_seq sequence(key.begin(), key.end());
    random_.seed(sequence);
}

std::string Draw::slice(std::string_view text, std::size_t size) {
    return std::string(text.substr(below(text.size() - size + 1), size));
}

std::string Draw::token(std::size_t size) {
    constexpr std::string_view signs =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
    std::string token(size, '\0');
    for (char& sign : token) sign = signs[below(signs.size())];
    return token;
}

std::string repeated(std::string_view unit, std::size_t size) {
    std::string text;
    text.reserve(size);
    while (text.size() < size) text += unit.substr(0, size - text.size());
    return text;
}

}  // namespace kmpdfa::bench
