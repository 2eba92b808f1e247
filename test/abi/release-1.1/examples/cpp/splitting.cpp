// The examples of splitting.md.
#include <array>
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

void stop_after_the_head() {
    const std::string_view chunk = "HTTP/1.1 200 OK\r\n\r\npayload";
    std::string head;

    kmpdfa::Splitter splitter(kmpdfa::compile("\r\n\r\n"));
    const std::size_t used = splitter.feed(
        chunk, [&](std::string_view data) { head += data; },
        [](kmpdfa::Match) { return kmpdfa::Flow::stop; });
    assert(head == "HTTP/1.1 200 OK" && chunk.substr(used) == "payload");
}

void replace_in_a_buffer() {
    assert(kmpdfa::replace_all(kmpdfa::compile("foo"), "foofo", "bar") == "barfo");

    const auto special = kmpdfa::compile_set({"<", ">", "&"});
    const std::array entities{"&lt;", "&gt;", "&amp;"};
    const auto entity = [&](kmpdfa::Match match) { return entities[match.pattern]; };
    assert(kmpdfa::replace_all(special, "a<b && c", entity) == "a&lt;b &amp;&amp; c");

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

void the_first_to_end_wins() {
    const auto index = [](kmpdfa::Match match) { return std::to_string(match.pattern); };
    const auto bare = kmpdfa::compile_set({"+ERR", "+ERR_PARAM"});
    assert(kmpdfa::replace_all(bare, "+ERR_PARAM\r\n", index) == "0_PARAM\r\n");

    const auto ended = kmpdfa::compile_set({"+ERR\r\n", "+ERR_PARAM\r\n"});
    assert(kmpdfa::replace_all(ended, "+ERR_PARAM\r\n", index) == "1");
}

}  // namespace

int main() {
    split_records();
    stop_after_the_head();
    replace_in_a_buffer();
    replace_in_a_stream();
    the_first_to_end_wins();
}
