#include "scouts.hpp"

#include <algorithm>
#include <exception>
#include <memory>
#include <new>

namespace kmpdfa::tools {
namespace {

// Together these hold the matches in waiting to 6 MiB. The ring is long so that a thread which
// loses its core for a few milliseconds does not hold up the others.
constexpr std::size_t ring_slots = 64;
constexpr std::size_t max_survey_matches = 4096;

// Blocks begin small, so that an early match comes early. They grow while their matches fit.
constexpr std::uint64_t min_block_bytes = 64 << 10;
constexpr std::uint64_t max_block_bytes = 4 << 20;

// One thread searches this much in about the time that it takes to start and join a few.
constexpr std::uint64_t min_shared_bytes = 4 << 20;

/// `bytes`, or more for a long pattern, so that lead-ins stay a small part of what is read.
std::uint64_t lengthened(std::uint64_t bytes, const Automaton& automaton) {
    return std::max<std::uint64_t>(bytes, 8 * automaton.max_length());
}

/// Returns false if there is no room.
bool keep(const Match& match, std::vector<Match>& matches) noexcept {
    if (matches.size() == max_survey_matches) return false;
    try {
        matches.push_back(match);
    } catch (const std::bad_alloc&) {
        return false;
    }
    return true;
}

}  // namespace

bool Scouts::pay_for(std::uint64_t bytes, const Automaton& automaton) noexcept {
    return bytes > lengthened(min_shared_bytes, automaton);
}

Scouts::Scouts(const Automaton& automaton, const Query& query, Input& input, Range span,
               unsigned threads)
    : automaton_(automaton),
      query_(query),
      input_(input),
      span_(span),
      ring_(ring_slots),
      frontier_(span.begin),
      block_bytes_(min_block_bytes) {
    try {
        while (threads_.size() + 1 < std::min(threads, max_threads)) {
            auto buffer = std::make_unique_for_overwrite<ReadBuffer>();
            threads_.emplace_back([this, buffer = std::move(buffer)] { work(*buffer); });
        }
    } catch (const std::exception&) {
        // The system has no more threads or memory to give. Fewer find the same matches.
    }
}

Scouts::~Scouts() {
    {
        const std::lock_guard lock(mutex_);
        dismissed_ = true;
    }
    slot_free_.notify_all();
    for (std::thread& thread : threads_) thread.join();
}

const Survey* Scouts::next(ReadBuffer& buffer) {
    std::unique_lock lock(mutex_);
    freed_ = handed_;
    slot_free_.notify_one();

    Slot& slot = ring_[handed_ % ring_slots];
    while (!slot.ready) {
        if (can_claim()) {
            take_block(lock, buffer);
        } else if (handed_ == claimed_) {
            return nullptr;
        } else {
            slot_ready_.wait(lock);
        }
    }
    slot.ready = false;
    ++handed_;
    return &slot.survey;
}

bool Scouts::can_claim() const noexcept {
    return frontier_ < span_.end && claimed_ - freed_ < ring_slots;
}

void Scouts::work(ReadBuffer& buffer) {
    std::unique_lock lock(mutex_);
    while (!dismissed_) {
        if (can_claim()) {
            take_block(lock, buffer);
        } else {
            slot_free_.wait(lock);
        }
    }
}

void Scouts::take_block(std::unique_lock<std::mutex>& lock, ReadBuffer& buffer) {
    Slot& slot = ring_[claimed_++ % ring_slots];
    const std::uint64_t bytes = block_bytes_;
    const std::uint64_t end = std::min(frontier_ + lengthened(bytes, automaton_), span_.end);
    slot.survey.block = {frontier_, end};
    frontier_ = end;

    lock.unlock();
    survey_block(slot.survey, buffer);
    lock.lock();

    const std::size_t held = slot.survey.matches.size();
    if (held < max_survey_matches / 4) block_bytes_ = std::min(2 * bytes, max_block_bytes);
    if (held > max_survey_matches / 2) block_bytes_ = std::max(bytes / 2, min_block_bytes);
    slot.ready = true;
    slot_ready_.notify_one();
}

void Scouts::survey_block(Survey& survey, ReadBuffer& buffer) const {
    const Range block = survey.block;
    Place entry{.settled = block.begin, .floor = span_.begin};
    Stream stream(automaton_, query_.overlap);
    stream.resume({.offset = entry.lead_in(automaton_.max_length())});

    // These are local, because neighbouring slots share cache lines.
    std::vector<Match> matches = std::move(survey.matches);
    matches.clear();
    std::uint64_t count = 0;
    std::uint64_t floor = 0;
    bool full = false;

    const auto on_match = [&](const Match& match) {
        if (match.end <= block.begin) {
            if (query_.overlap == Overlap::no) entry.floor = match.end;
            return Flow::proceed;
        }
        if (query_.wants(match)) {
            full = !query_.count_only && !keep(match, matches);
            if (full) return Flow::stop;
            ++count;
        }
        if (query_.overlap == Overlap::no) floor = match.end;
        return count < query_.max_count ? Flow::proceed : Flow::stop;
    };
    try {
        input_.feed(stream, block.end, buffer, on_match,
                    [this] { return dismissed_ ? Flow::stop : Flow::proceed; });
    } catch (const std::exception&) {
        // The caller reads on from here, and meets the failure in its proper order.
    }

    // The matches that share an end are settled together, or not at all.
    const std::uint64_t settled = std::max(stream.offset() - (full ? 1 : 0), block.begin);
    for (; !matches.empty() && matches.back().end > settled; --count) matches.pop_back();
    survey = {
        block, entry.lead_in(automaton_.max_length()), {settled, floor}, count, std::move(matches)};
}

}  // namespace kmpdfa::tools
