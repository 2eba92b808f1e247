// The examples of splitting.md.
#include <cassert>
#include <cstdint>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include <kmpdfa/replace.hpp>
#include <kmpdfa/splitter.hpp>

namespace {

void split_records() {
    std::vector<std::string> records(1);
    const auto on_data = [&](std::string_view data) { records.back() += data; };
    const auto on_match = [&](kmpdfa::Match) { records.emplace_back(); };

    kmpdfa::Splitter splitter(kmpdfa::compile("\r\n"));
    splitter.feed("one\r", on_data, on_match);       // delivers "one", and holds "\r" back
    splitter.feed("\ntwo\r", on_data, on_match);     // a match, then "two"
    splitter.feed("!\r\nsix\r", on_data, on_match);  // that "\r" was data after all
    splitter.finish(on_data);                        // and so is the last
    assert((records == std::vector<std::string>{"one", "two\r!", "six\r"}));
}

void replace_in_a_buffer() {
    assert(kmpdfa::replace_all(kmpdfa::compile("foo"), "foofo", "bar") == "barfo");

    const auto word = kmpdfa::compile("dfa", {.ignore_case = true});
    const auto bold = [](kmpdfa::Match, std::string_view bytes) {
        return std::string("<b>").append(bytes).append("</b>");
    };
    assert(kmpdfa::replace_all(word, "a DFA, a dfa", bold) == "a <b>DFA</b>, a <b>dfa</b>");
}

void replace_in_a_stream() {
    std::istringstream in("one\r\ntwo\r\n");
    std::ostringstream out;
    const std::uint64_t count = kmpdfa::replace_all(kmpdfa::compile("\r\n"), in, out, "\n");
    assert(count == 2 && out.str() == "one\ntwo\n");
}

}  // namespace

int main() {
    split_records();
    replace_in_a_buffer();
    replace_in_a_stream();
}
