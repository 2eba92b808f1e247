#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include <kmpdfa/splitter.hpp>

#include "split_case.hpp"

BOOST_AUTO_TEST_SUITE(splitter)

using namespace kmpdfa;
using test::SplitCase;

/// Writes down all that a splitter delivers, with matches in angle brackets.
struct Transcript {
    explicit Transcript(const Automaton& automaton) : splitter(automaton) {}

    void feed(std::string_view chunk) {
        splitter.feed(
            chunk, [&](std::string_view data) { text += data; },
            [&](Match, std::string_view bytes) { text.append("<").append(bytes).append(">"); });
    }

    void feed_bytewise(std::string_view chunk) {
        for (const char& byte : chunk) feed({&byte, 1});
    }

    std::string finish() {
        splitter.finish([&](std::string_view data) { text += data; });
        return text;
    }

    Splitter splitter;
    std::string text;
};

/// The length of the longest end of `text` that begins a pattern.
std::size_t naive_held(const SplitCase& given, std::string_view text) {
    std::size_t longest = 0;
    for (const std::string& pattern : given.patterns) {
        const std::size_t most = std::min(pattern.size(), text.size());
        const std::string end =
            test::lower_if(given.options.ignore_case, text.substr(text.size() - most));
        const std::string start = test::lower_if(given.options.ignore_case, pattern);
        for (std::size_t size = longest + 1; size <= most; ++size) {
            if (end.ends_with(std::string_view(start).substr(0, size))) longest = size;
        }
    }
    return longest;
}

/// Splits the case's text in random chunks, with random stops. Returns the first broken promise.
std::string_view first_fault(SplitCase& given, std::size_t longest_chunk) {
    const std::string_view text = given.text;
    Splitter splitter(given.automaton());
    std::string joined;
    std::vector<Match> matches;
    std::string_view fault;
    std::size_t at = 0;
    std::vector<char> chunk;
    bool stopped = false;

    const auto deliver = [&](std::string_view bytes) {
        if (bytes.empty()) fault = "an empty delivery";
        if (stopped) fault = "a delivery after a stop";
        if (joined.size() >= at && bytes.data() != chunk.data() + (joined.size() - at)) {
            fault = "a copy of bytes that lie in the chunk";
        }
        joined += bytes;
    };
    const auto on_match = [&](Match match, std::string_view bytes) {
        if (match.begin != joined.size()) fault = "a match out of order";
        deliver(bytes);
        matches.push_back(match);
        stopped = given.below(4) == 0;
        return stopped ? Flow::stop : Flow::proceed;
    };
    while (at < text.size() && fault.empty()) {
        // A new allocation each time, so that a sanitizer sees any use of an earlier chunk.
        const std::string_view piece = text.substr(at, given.below(longest_chunk + 1));
        chunk = std::vector<char>(piece.begin(), piece.end());
        const std::size_t end = at + splitter.feed(chunk, deliver, on_match);
        if (end != (stopped ? matches.back().end : at + piece.size()))
            return "wrong bytes consumed";
        at = end;
        stopped = false;
        const std::size_t restart = matches.empty() ? 0 : matches.back().end;
        const std::size_t held = naive_held(given, text.substr(restart, at - restart));
        if (joined.size() != at - held) return "data released late or early";
        if (splitter.held() != held || splitter.offset() != at) return "wrong held() or offset()";
    }
    splitter.finish(deliver);
    if (joined != text) return "data and matches do not join to the input";
    if (matches != given.matches()) return "matches differ from the oracle's";
    return fault;
}

BOOST_AUTO_TEST_CASE(every_byte_comes_once_in_order_and_promptly) {
    for (unsigned seed = 0; seed < 600; ++seed) {
        SplitCase given(seed);
        for (const std::size_t longest_chunk : {1U, 7U, 100U, 5000U}) {
            BOOST_TEST_INFO("seed " << seed << ", chunks of up to " << longest_chunk);
            BOOST_REQUIRE_EQUAL(first_fault(given, longest_chunk), "");
        }
    }
}

BOOST_AUTO_TEST_CASE(a_false_start_across_chunks_is_data) {
    Transcript transcript(compile("xyxyyx"));
    transcript.feed("headxyxy");
    BOOST_TEST(transcript.text == "head");
    transcript.feed("xyyxtail");
    BOOST_TEST(transcript.finish() == "headxy<xyxyyx>tail");
}

BOOST_AUTO_TEST_CASE(parts_keep_a_last_return_and_may_be_empty) {
    Transcript transcript(compile("\r\n--BOUNDARY"));
    transcript.feed_bytewise("one\r\r\n--BOUNDARY\r\n--BOUNDARY\r\n--BOUND");
    BOOST_TEST(transcript.finish() == "one\r<\r\n--BOUNDARY><\r\n--BOUNDARY>\r\n--BOUND");
}

BOOST_AUTO_TEST_CASE(ignored_case_comes_out_as_it_went_in) {
    Transcript transcript(compile("</Body>", {.ignore_case = true}));
    transcript.feed_bytewise("</BOLD></bODY></boD");
    BOOST_TEST(transcript.finish() == "</BOLD><</bODY>></boD");
}

// Were the held bytes moved at each feed, these would move terabytes.
BOOST_AUTO_TEST_CASE(a_long_held_prefix_survives_single_bytes) {
    const std::size_t length = std::size_t{1} << 20;
    std::string run(2 * length + 3, 'a');
    for (std::size_t at = 0; at < run.size(); at += 3) run[at] = 'A';
    const std::string pattern = std::string(length, 'a') + 'b';
    Transcript transcript(compile(pattern, {.ignore_case = true, .layout = Layout::failure}));
    transcript.feed_bytewise(run);
    BOOST_TEST(transcript.splitter.held() == length);
    transcript.feed("B");
    BOOST_CHECK(transcript.finish() ==
                run.substr(0, length + 3) + '<' + run.substr(length + 3) + "B>");
}

BOOST_AUTO_TEST_CASE(a_copy_goes_its_own_way) {
    Transcript first(compile("abc", {.ignore_case = true}));
    first.feed("xAb");
    Transcript second = first;
    first.feed("aB");
    second.feed("C");
    BOOST_TEST(first.finish() == "xAbaB");
    BOOST_TEST(second.finish() == "x<AbC>");
}

BOOST_AUTO_TEST_CASE(finish_and_reset_begin_a_new_stream) {
    Transcript transcript(compile("abc"));
    transcript.feed("1ab");
    BOOST_TEST(transcript.finish() == "1ab");
    BOOST_TEST(transcript.splitter.offset() == 0U);
    transcript.feed("c2ab");
    transcript.splitter.reset();
    transcript.feed("c");
    BOOST_TEST(transcript.finish() == "1abc2c");
}

BOOST_AUTO_TEST_CASE(an_exception_passes_through) {
    Transcript transcript(compile("abc", {.ignore_case = true}));
    const auto refuse = [](auto) { throw std::length_error("full"); };
    BOOST_CHECK_THROW(transcript.splitter.feed("xAB", refuse, refuse), std::length_error);
    transcript.splitter.reset();
    transcript.feed_bytewise("cAbc");
    BOOST_TEST(transcript.finish() == "c<Abc>");
}

BOOST_AUTO_TEST_SUITE_END()
