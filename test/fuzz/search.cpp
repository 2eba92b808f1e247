// Every way to search, against the naive oracle.
#include <cstdlib>
#include <memory>
#include <vector>

#include <kmpdfa/splitter.hpp>
#include <kmpdfa/stream.hpp>

#include "fuzz/require.hpp"
#include "fuzz/scenario.hpp"

namespace kmpdfa::fuzz {
namespace {

/// A copy of some text that ends with its heap block, and often begins with it, so that ASan sees a
/// read past either end.
class Fenced {
public:
    Fenced(std::string_view text, Dice& dice)
        : margin_(dice.one_in(2) ? 0 : dice.below(64)),
          size_(text.size()),
          block_(new char[margin_ + size_]) {
        text.copy(block_.get() + margin_, size_);
    }

    Bytes bytes() const { return {block_.get() + margin_, size_}; }

private:
    std::size_t margin_;
    std::size_t size_;
    std::unique_ptr<char[]> block_;
};

/// Cuts a text into chunks and decides on stops, each at a rate of its own.
class Reader {
public:
    explicit Reader(Scenario& scenario)
        : text_(scenario.text),
          dice_(scenario.dice),
          longest_(2 + (text_.size() >> dice_.below(10))),
          stop_rarity_(std::size_t{1} << dice_.below(12)) {}

    Fenced chunk_at(std::uint64_t offset) {
        // What follows a stop is copied again, so frequent stops get short chunks.
        const std::size_t longest = stopped_ ? std::min(longest_, 64 * stop_rarity_) : longest_;
        stopped_ = false;
        return {text_.substr(offset, dice_.below(dice_.one_in(4) ? 3 : longest)), dice_};
    }

    Flow flow() {
        require(!stopped_, "no match follows a stop");
        stopped_ = dice_.one_in(stop_rarity_);
        return stopped_ ? Flow::stop : Flow::proceed;
    }

    bool stopped() const { return stopped_; }

private:
    std::string_view text_;
    Dice& dice_;
    std::size_t longest_;
    std::size_t stop_rarity_;
    bool stopped_ = false;
};

/// Requires the oracle's matches, in order.
class Expected {
public:
    explicit Expected(const std::vector<Match>& matches) : matches_(matches) {}

    void next(const Match& match) {
        require(seen_ < matches_.size() && match == matches_[seen_], "each match is the oracle's");
        ++seen_;
    }

    void end() const { require(seen_ == matches_.size(), "no match is missed"); }

private:
    const std::vector<Match>& matches_;
    std::size_t seen_ = 0;
};

void check_buffer(const Automaton& dfa, Scenario& scenario, Overlap overlap,
                  const std::vector<Match>& matches) {
    const Fenced text(scenario.text, scenario.dice);
    Expected expected(matches);
    for (const Match match : dfa.find_all(text.bytes(), overlap)) expected.next(match);
    expected.end();
    require(dfa.count(text.bytes(), overlap) == matches.size(), "count counts the matches");
    if (overlap == Overlap::no) return;

    for (const std::size_t from : {std::size_t{0}, scenario.dice.below(scenario.text.size() + 2)}) {
        const auto first = std::find_if(matches.begin(), matches.end(),
                                        [from](const Match& match) { return match.begin >= from; });
        const std::optional<Match> found = dfa.find(text.bytes(), from);
        require(first == matches.end() ? !found : found == *first, "find gives the first match");
    }
}

State walk(const Automaton& dfa, State state, std::string_view bytes, Overlap overlap) {
    for (const char byte : bytes) {
        state = dfa.next(state, byte);
        if (overlap == Overlap::no && dfa.is_match(state)) state = 0;
    }
    return state;
}

void check_stream(const Automaton& dfa, Scenario& scenario, Overlap overlap,
                  const std::vector<Match>& matches) {
    Reader reader(scenario);
    Expected expected(matches);
    Stream stream(dfa, overlap);
    const auto take = [&](Match match) { expected.next(match); };
    const auto take_or_stop = [&](Match match) {
        expected.next(match);
        require(stream.offset() == match.end, "a callback sees the stream at its match's end");
        return reader.flow();
    };

    const bool stops = scenario.dice.one_in(2);
    for (State state = 0; stream.offset() < scenario.text.size();) {
        const std::uint64_t before = stream.offset();
        const Fenced chunk = reader.chunk_at(before);
        const std::size_t used =
            stops ? stream.feed(chunk.bytes(), take_or_stop) : stream.feed(chunk.bytes(), take);
        require(reader.stopped() || used == chunk.bytes().size(), "only a stop leaves bytes");
        require(stream.offset() == before + used, "the offset counts the bytes consumed");

        state = walk(dfa, state, chunk.bytes().view().substr(0, used), overlap);
        require(stream.state() == state, "a chunk ends in the plain walk's state");
        if (scenario.dice.one_in(64)) {
            const Stream::Checkpoint checkpoint = stream.save();
            stream.reset();
            stream.resume(checkpoint);
        }
    }
    stream.feed({}, take);
    expected.end();
}

void check_splitter(const Automaton& dfa, Scenario& scenario, const std::vector<Match>& matches) {
    std::size_t delivered = 0;
    const auto on_data = [&](std::string_view bytes) {
        require(!bytes.empty() && scenario.text.compare(delivered, bytes.size(), bytes) == 0,
                "the splitter delivers the input's own bytes, in order");
        delivered += bytes.size();
    };
    Reader reader(scenario);
    Expected expected(matches);
    const auto on_match = [&](Match match, std::string_view bytes) {
        expected.next(match);
        require(delivered == match.begin, "all data before a match comes before it");
        on_data(bytes);
        require(delivered == match.end, "a match comes whole");
        return reader.flow();
    };

    Splitter splitter(dfa);
    while (splitter.offset() < scenario.text.size()) {
        splitter.feed(reader.chunk_at(splitter.offset()).bytes(), on_data, on_match);
        require(
            delivered + splitter.held() == splitter.offset() && splitter.held() < dfa.max_length(),
            "only a proper prefix of a pattern is held back");
    }
    splitter.finish(on_data);
    expected.end();
    require(delivered == scenario.text.size(), "the splitter delivers every byte");
}

}  // namespace
}  // namespace kmpdfa::fuzz

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace kmpdfa;
    FuzzedDataProvider input(data, size);
    setenv("KMPDFA_ISA", input.PickValueInArray({"avx512", "avx2", "ssse3", "scalar"}), 1);
    fuzz::Scenario scenario(input);
    const Automaton dfa = compile_set(scenario.patterns, scenario.options);

    const Overlap overlap = scenario.dice.one_in(2) ? Overlap::yes : Overlap::no;
    const std::vector<Match> matches = test::naive_matches(scenario.patterns, scenario.text,
                                                           overlap, scenario.options.ignore_case);
    fuzz::check_buffer(dfa, scenario, overlap, matches);
    fuzz::check_stream(dfa, scenario, overlap, matches);
    if (overlap == Overlap::no) fuzz::check_splitter(dfa, scenario, matches);
    return 0;
}
