// The examples of rules.md, and those of other pages that use a rule.
#include <cassert>
#include <vector>

#include <kmpdfa/kmpdfa.hpp>

namespace {

using kmpdfa::Match;
using kmpdfa::Overlap;

void choose_a_rule() {
    const auto places = kmpdfa::compile_set({"new york", "new york city"});
    assert(places.find("new york city") == (Match{0, 8, 0}));
    assert(places.find("new york city", 0, Overlap::longest) == (Match{0, 13, 1}));
    assert(places.count("new york city, new york", Overlap::longest) == 2);
}

void whole_words() {
    const auto cat = kmpdfa::compile("cat", {.whole_words = true});
    assert(cat.count("cat concatenate “cat” caté") == 2);

    const auto places = kmpdfa::compile_set({"new", "new york"}, {.whole_words = true});
    assert(places.find("new yorker", 0, Overlap::longest) == (Match{0, 3, 0}));
}

void word_edges_and_lines() {
    const auto dfa = kmpdfa::compile_set({"苹果", "cat", ".net"}).at_word_edges();
    assert(dfa.count("用cat看苹果，不是catalog") == 2);
    assert(dfa.contains("asp.net") && !dfa.at_word_edges("'").contains("cat's"));

    const auto ok = kmpdfa::compile("OK").at_line_start().at_line_end();
    assert(ok.find("SEND OK\r\nOK\r\n") == (Match{9, 11, 0}));
}

void prefixes() {
    const auto paths = kmpdfa::compile_set({"/admin/login", "min"});
    assert(paths.find("/admin/login?next") == (Match{3, 6, 1}));
    assert(paths.find_prefix("/admin/login?next") == (Match{0, 12, 0}));
}

void names() {
    const auto sites = kmpdfa::compile_set({"GGATCC", "GAATTC"}).named({"BamHI", "EcoRI"});
    const auto site = sites.find("CCGAATTC");
    assert(site && sites.name(site->pattern) == "EcoRI");
}

void the_last_match() {
    assert(kmpdfa::compile("obj").find_last("obj a obj b") == (Match{6, 9, 0}));
}

void look_ahead() {
    std::vector<Match> found;
    const auto keep = [&](Match match) { found.push_back(match); };

    kmpdfa::Stream stream(kmpdfa::compile_set({"new york", "new york city"}), Overlap::longest);
    stream.feed("new york ci", keep);   // nothing yet: the longer pattern may follow
    stream.feed("ty, new york", keep);  // it did; and now another match waits
    stream.finish(keep);
    assert((found == std::vector<Match>{{0, 13, 1}, {15, 23, 0}}));
}

void replace_with_a_set() {
    const auto places = kmpdfa::compile_set({"new york", "new york city"});
    const auto code = [](Match match) { return match.pattern == 0 ? "NY" : "NYC"; };
    assert(kmpdfa::replace_all(places, "new york city", code, Overlap::longest) == "NYC");
    assert(kmpdfa::replace_all(places, "new york city", code, Overlap::no) == "NY city");
}

void a_char_array() {
    const kmpdfa::Automaton dfa = kmpdfa::compile("ab");
    const char bytes[4] = {'x', 0, 'a', 'b'};
    assert(!dfa.contains(bytes));
    assert(dfa.contains({bytes, sizeof bytes}));
}

}  // namespace

int main() {
    choose_a_rule();
    whole_words();
    word_edges_and_lines();
    prefixes();
    names();
    the_last_match();
    look_ahead();
    replace_with_a_set();
    a_char_array();
}
