// Takes apart a multipart/form-data body from standard input, in bounded memory. It writes the
// parts to the files part-1, part-2 and so on, and prints their headers.
//
//     multipart BOUNDARY [CHUNK_BYTES]
#include <algorithm>
#include <cstddef>
#include <exception>
#include <fstream>
#include <iostream>
#include <stdexcept>
#include <string>
#include <string_view>

#include <kmpdfa/splitter.hpp>

namespace {

/// Receives what lies between the boundaries: lines of headers, an empty line, and content.
class Parts {
public:
    void write(std::string_view data) {
        while (place_ == Place::headers && !data.empty()) {
            const std::size_t used = std::min(data.find('\n'), data.size() - 1) + 1;
            line_ += data.substr(0, used);
            data.remove_prefix(used);
            read_line();
        }
        if (place_ == Place::content) file_ << data;
    }

    void begin_next() {
        if (place_ == Place::end) return;
        if (place_ == Place::headers) throw std::runtime_error("a part ends within its headers");
        if (place_ == Place::content) file_.close();
        place_ = Place::headers;
        name_.clear();
    }

    bool ended() const { return place_ == Place::end; }

private:
    enum class Place { preamble, headers, content, end };
    static constexpr std::size_t longest_line = 8192;

    void read_line() {
        if (name_.empty() && line_.starts_with("--")) place_ = Place::end;
        if (ended()) return;
        if (line_.size() > longest_line) throw std::runtime_error("a header is too long");
        if (!line_.ends_with("\r\n")) return;

        line_.resize(line_.size() - 2);
        if (name_.empty()) {  // the rest of the boundary's own line
            name_ = "part-" + std::to_string(++count_);
        } else if (!line_.empty()) {
            std::cout << name_ << ": " << line_ << '\n';
        } else {
            file_.exceptions(std::ios::failbit | std::ios::badbit);
            file_.open(name_, std::ios::binary);
            place_ = Place::content;
        }
        line_.clear();
    }

    Place place_ = Place::preamble;
    int count_ = 0;
    std::string name_;
    std::string line_;
    std::ofstream file_;
};

void take_apart(const std::string& boundary, std::size_t chunk_bytes) {
    Parts parts;
    const auto on_data = [&](std::string_view data) { parts.write(data); };
    const auto on_match = [&](kmpdfa::Match) { parts.begin_next(); };

    kmpdfa::Splitter splitter(kmpdfa::compile("\r\n--" + boundary));
    splitter.feed("\r\n", on_data, on_match);  // the first boundary has no line end before it

    std::string chunk(chunk_bytes, '\0');
    while (std::cin.read(chunk.data(), std::ssize(chunk)).gcount() > 0) {
        const auto size = static_cast<std::size_t>(std::cin.gcount());
        splitter.feed(std::string_view(chunk.data(), size), on_data, on_match);
    }
    splitter.finish(on_data);
    if (!parts.ended()) throw std::runtime_error("the body ends before its last boundary");
}

}  // namespace

int main(int argc, char** argv) try {
    if (argc < 2) throw std::runtime_error("usage: multipart BOUNDARY [CHUNK_BYTES]");
    take_apart(argv[1], argc > 2 ? std::stoul(argv[2]) : 65536);
} catch (const std::exception& error) {
    std::cerr << "multipart: " << error.what() << '\n';
    return 1;
}
