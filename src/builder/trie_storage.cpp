// The trie grows a level at a time, with each sorted pattern taking one step down it. So states
// arise in the order of their numbers, and each after its restart state.
//
// How many of them accept is known only at the end. Until then those that do are numbered from the
// last state downwards.
#include "builder/trie_storage.hpp"

#include <algorithm>
#include <cstring>
#include <ranges>
#include <span>
#include <utility>

#include <kmpdfa/detail/trie.hpp>

#include "builder/prefetch.hpp"

namespace kmpdfa::detail {
namespace {

// These limit the full rows that shallow states get, in all and for each state of the trie. Rows
// speed up the short walks at the ends of a stream's chunks, and the table's turns. The benchmark's
// `set-stream` workloads gain nothing from more rows, which would soon take far more memory than
// the links.
constexpr std::size_t max_row_bytes = std::size_t{1} << 20;
constexpr std::size_t max_row_bytes_a_state = 64;

// Enough patterns that their reads from memory overlap, and few enough to stay in the cache.
constexpr std::size_t patterns_at_once = 512;

/// How far one pattern has gone down the trie.
struct Descent {
    std::uint8_t ahead[8];  ///< A copy of its next bytes, so that a level reads memory in order.
    std::uint32_t rank;
    std::uint32_t length;
    State state;
    State restart;  ///< That of `state`; once a level is begun, that of the next state.
};

}  // namespace

class TrieStorage::Builder {
public:
    Builder(TrieStorage& storage, const SortedPatterns& patterns, const Columns& classes,
            bool is_walked)
        : storage_(storage),
          patterns_(patterns),
          state_count_(static_cast<State>(patterns.state_count())),
          lowest_accepting_(state_count_),
          descents_(patterns.size()) {
        const std::size_t row_bytes =
            is_walked ? std::min(max_row_bytes / max_row_bytes_a_state, patterns.state_count()) *
                            max_row_bytes_a_state
                      : 0;
        max_rows_ = std::max<std::size_t>(row_bytes / (classes.count() * sizeof(State)), 1);
        storage.rows_ = std::make_unique_for_overwrite<State[]>(max_rows_ * classes.count());
        storage.links_ = std::make_unique_for_overwrite<Link[]>(state_count_);
        storage.next_reports.resize(patterns.size());
        storage.step_ = {.links = storage.links_.get(),
                         .forks = nullptr,
                         .rows = storage.rows_.get(),
                         .class_of = classes.map().data(),
                         .class_count = classes.count(),
                         .row_count = 0};
        for (std::uint32_t rank = 0; rank < patterns.size(); ++rank) {
            descents_[rank] = {{}, rank, static_cast<std::uint32_t>(patterns[rank].size()), 0, 0};
        }
    }

    void build() {
        storage_.links_[0] = {};
        storage_.levels_.push_back({0, 0});
        for (; !descents_.empty(); ++depth_) {
            const State linked = mark_level();
            add_level();
            while (storage_.step_.row_count < std::min<std::size_t>(linked, max_rows_)) add_row();
        }
        mark_level();
        renumber();
    }

private:
    State mark_level() {
        storage_.levels_.push_back({plain_count_, state_count_ - lowest_accepting_});
        return plain_count_;
    }

    std::uint8_t next_byte(const Descent& descent) const {
        return descent.ahead[depth_ % sizeof descent.ahead];
    }

    /// Gives the states at depth_ their children.
    void add_level() {
        if (depth_ % sizeof Descent::ahead == 0) read_ahead();
        for (std::size_t i = 0; depth_ > 0 && i < descents_.size(); i += patterns_at_once) {
            step_restarts({&descents_[i], std::min(patterns_at_once, descents_.size() - i)});
        }
        auto kept = descents_.begin();
        for (auto next = descents_.begin(); next != descents_.end();) {
            const State parent = next->state;
            std::size_t edge_count = 0;
            do {
                const std::uint8_t byte = next_byte(*next);
                const auto end = std::find_if(next + 1, descents_.end(), [&](const Descent& other) {
                    return other.state != parent || next_byte(other) != byte;
                });
                const auto longer = std::find_if(
                    next, end, [this](const Descent& other) { return other.length > depth_ + 1; });
                const State child = add_state(next->restart, {next, longer});
                if (Landmark::is_at(depth_ + 1)) {
                    storage_.landmarks_.push_back({child, patterns_.index(next->rank)});
                }
                labels_[edge_count] = storage_.step_.class_of[byte];
                storage_.byte_of_[labels_[edge_count]] = byte;
                children_[edge_count++] = child;
                for (next = longer; next != end; ++next) (*kept++ = *next).state = child;
            } while (next != descents_.end() && next->state == parent);
            add_edges(storage_.links_[parent], edge_count);
        }
        descents_.erase(kept, descents_.end());
    }

    /// Steps each restart state by the pattern's next byte. A step that follows a failure link must
    /// wait for memory each time. So that those waits overlap, all the patterns first try one
    /// state, and then those that found no edge try the next.
    void step_restarts(std::span<Descent> descents) const {
        const LinkedStep step = storage_.step_;
        Descent* falling[patterns_at_once];
        std::size_t count = 0;
        for (Descent& descent : descents) falling[count++] = &descent;
        while (count > 0) {
            const std::span tried(falling, std::exchange(count, 0));
            for (Descent* const descent : tried) {
                if (descent->restart < step.row_count) {
                    descent->restart = step(descent->restart, next_byte(*descent));
                } else {
                    prefetch(step.links + descent->restart);
                    falling[count++] = descent;
                }
            }
            const std::span linked(falling, std::exchange(count, 0));
            for (const Descent* const descent : linked) {
                const Link link = step.links[descent->restart];
                prefetch(step.forks + link.onward * link.is_fork);
            }
            for (Descent* const descent : linked) {
                const Link link = step.links[descent->restart];
                const State child = step.child(link, step.class_of[next_byte(*descent)]);
                descent->restart = child != 0 ? child : static_cast<State>(link.restart);
                falling[count] = descent;
                count += child == 0;
            }
        }
    }

    void read_ahead() {
        for (Descent& descent : descents_) {
            patterns_[descent.rank].copy(reinterpret_cast<char*>(descent.ahead),
                                         sizeof descent.ahead, depth_);
        }
    }

    /// The patterns `ending` here are reported first, and then those of the restart state.
    State add_state(State restart, std::span<const Descent> ending) {
        std::uint32_t first = restart < plain_count_
                                  ? no_pattern
                                  : storage_.first_reports[state_count_ - 1 - restart];
        for (const Descent& own : std::views::reverse(ending)) {
            storage_.next_reports[patterns_.index(own.rank)] = first;
            first = patterns_.index(own.rank);
        }
        if (first != no_pattern) storage_.first_reports.push_back(first);
        const State state = first == no_pattern ? plain_count_++ : --lowest_accepting_;
        storage_.links_[state] = {0, false, 0, restart & Link::max_state};
        return state;
    }

    void add_edges(Link& link, std::size_t count) {
        if (count == 1) {
            link = {labels_[0], false, children_[0] & Link::max_onward, link.restart};
            return;
        }
        std::vector<std::uint32_t>& forks = storage_.forks_;
        link = {(count - 1) & 0xFF, true, forks.size() & Link::max_onward, link.restart};
        for (std::size_t first = 0; first < count; first += Fork::group_labels) {
            std::uint64_t group = 0;
            for (std::size_t i = 0; i < Fork::group_labels; ++i) {
                group |= std::uint64_t{labels_[std::min(first + i, count - 1)]} << 8 * i;
            }
            forks.resize(forks.size() + Fork::group_words);
            std::memcpy(&forks[forks.size() - Fork::group_words], &group, sizeof group);
        }
        forks.insert(forks.end(), children_, children_ + count);
        storage_.step_.forks = forks.data();
    }

    /// A copy of the restart state's row, except that each child's byte leads to that child. The
    /// restart state has a row, since it does not accept either.
    void add_row() {
        LinkedStep& step = storage_.step_;
        const auto state = static_cast<State>(step.row_count++);
        State* const row = &storage_.rows_[state * step.class_count];
        if (state == 0) {
            std::fill_n(row, step.class_count, 0);
        } else {
            std::copy_n(step.rows + storage_.trie().restart(state) * step.class_count,
                        step.class_count, row);
        }
        step.for_each_edge(state, [row](std::uint8_t label, State child) { row[label] = child; });
    }

    /// Reverses the numbers of the accepting states, so that they rise with depth.
    void renumber() {
        const auto turned = [plain = plain_count_, last = state_count_ - 1](std::uint64_t state) {
            const auto number = static_cast<State>(state);
            return number < plain ? number : plain + (last - number);
        };
        const auto turn_all = [&](State* first, std::size_t count) {
            std::transform(first, first + count, first, turned);
        };
        LinkedStep& step = storage_.step_;
        for (Link& link : std::span(storage_.links_.get(), state_count_)) {
            link.restart = turned(link.restart) & Link::max_state;
            if (link.is_fork) {
                const Fork fork = step.fork_of(link);
                turn_all(storage_.forks_.data() + (fork.targets() - step.forks), fork.edge_count);
            } else {
                link.onward = turned(link.onward) & Link::max_onward;
            }
        }
        std::reverse(storage_.links_.get() + plain_count_, storage_.links_.get() + state_count_);
        turn_all(storage_.rows_.get(), step.row_count * step.class_count);
        for (Level& level : storage_.levels_) level.accepting += plain_count_;
        for (Landmark& landmark : storage_.landmarks_) landmark.state = turned(landmark.state);
        std::stable_partition(storage_.landmarks_.begin(), storage_.landmarks_.end(),
                              [this](Landmark landmark) { return landmark.state < plain_count_; });
    }

    TrieStorage& storage_;
    const SortedPatterns& patterns_;
    const State state_count_;
    State plain_count_ = 1;
    State lowest_accepting_;
    std::size_t max_rows_;
    std::uint32_t depth_ = 0;
    std::vector<Descent> descents_;  ///< Of the patterns longer than depth_, in sorted order.

    // The edges of the state at hand.
    std::uint8_t labels_[byte_values] = {};
    State children_[byte_values] = {};
};

TrieStorage::TrieStorage(const SortedPatterns& patterns, const Columns& classes, bool is_walked) {
    Builder(*this, patterns, classes, is_walked).build();
    forks_.shrink_to_fit();
    step_.forks = forks_.data();
    landmarks_.shrink_to_fit();
    first_reports.shrink_to_fit();
}

}  // namespace kmpdfa::detail
