// Threads search the blocks of a large file ahead of the output. A line belongs to the block in
// which it begins. A worker gives up at a long line, or when it holds too many lines, and the
// caller then searches the rest of the block.
#include "line_search.hpp"

#include <algorithm>
#include <exception>

#include "line_pass.hpp"
#include "ordered_pool.hpp"
#include "parallel_blocks.hpp"

namespace kmpdfa::tools {
namespace {

// With blocks of this size, a worker has room for its lines if up to a sixth of the text is
// selected.
constexpr std::uint64_t block_bytes = 512 << 10;

/// What a thread found in one block.
struct LineBlockResult {
    Range block;
    std::uint64_t begin = unbounded;  ///< Where the block's first line begins, if that was found.
    LinePosition reached{};           ///< Its lines are counted from `begin`.
    KeptLines lines{};
};

class LineKeeper final : public Listener {
public:
    explicit LineKeeper(KeptLines& lines) : lines_(lines) {}

    Flow line(const Line& line) override {
        return lines_.add(line, max_task_bytes) ? Flow::proceed : Flow::stop;
    }

private:
    KeptLines& lines_;
};

/// The start of the first line in `block`, or unbounded if there is none.
std::uint64_t first_line_in(Range block, Input& input, ReadBuffer& buffer) {
    constexpr std::uint64_t page_bytes = 4096;
    if (block.begin == 0) return 0;
    for (std::uint64_t at = block.begin - 1; at < block.end; at += page_bytes) {
        const std::size_t found = input.read({at, at + page_bytes}, buffer).find('\n');
        if (found != std::string_view::npos) return at + found + 1;
    }
    return unbounded;
}

LineBlockResult search_line_block(Range block, Input& input, const Query& query,
                                  const Resources& resources) {
    LineBlockResult result{block};
    LineKeeper keeper(result.lines);
    LinePass pass(input, query, resources, keeper, sizeof(ReadBuffer));
    try {
        result.begin = pass.position.offset = first_line_in(block, input, resources.buffer);
        pass.run(block.end);
    } catch (const std::exception&) {
        // The caller goes on from where this stopped, and meets any failure in its proper order.
    }
    result.reached = pass.position;
    return result;
}

/// Takes `pass` through the first `size` bytes. Returns false as LinePass::run does.
bool search_lines_in_parallel(std::uint64_t size, LinePass& pass, Input& input, const Query& query,
                              const Resources& resources, Listener& listener) {
    std::uint64_t next_begin = 0;
    const auto plan = [&](LineBlockResult& result) {
        result.block = {next_begin, std::min(next_begin + block_bytes, size)};
        next_begin = result.block.end;
        return result.block.begin < size;
    };
    const auto perform = [&](LineBlockResult& result, ReadBuffer& buffer,
                             const std::atomic<bool>&) {
        result = search_line_block(result.block, input, query, {resources.automaton, 1, buffer});
    };
    OrderedPool<LineBlockResult> pool(resources.threads, plan, perform);
    LinePosition& position = pass.position;
    while (const LineBlockResult* const result = pool.next(resources.buffer)) {
        // If the search ends in this block, the caller searches it again, to learn exactly where.
        const LinePosition& reached = result->reached;
        if (result->begin == position.offset &&
            reached.selected < query.max_count - position.selected) {
            result->lines.for_each([&](const Line& line) {
                listener.line({line.text, line.offset, position.passed + line.number});
            });
            position = {reached.offset, position.passed + reached.passed,
                        position.selected + reached.selected};
            listener.before_read({position.offset, position.offset});
        }
        if (!pass.run(result->block.end)) return false;
    }
    return true;
}

}  // namespace

std::uint64_t search_lines(Input& input, const Query& query, const Resources& resources,
                           Listener& listener) {
    if (query.max_count == 0) return 0;
    LinePass pass(input, query, resources, listener, max_line_bytes);
    const std::uint64_t size = input.size().value_or(0);
    const bool is_parallel = resources.threads > 1 && size > ParallelBlocks::min_parallel_bytes;
    // The file may have grown or shrunk, so the last pass reads on to its real end.
    if (!is_parallel || search_lines_in_parallel(size, pass, input, query, resources, listener))
        pass.run(unbounded);
    input.leave_at(pass.position.offset);
    return pass.position.selected;
}

}  // namespace kmpdfa::tools
