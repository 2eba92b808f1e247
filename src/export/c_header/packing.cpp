#include "export/c_header/packing.hpp"

#include <algorithm>
#include <numeric>
#include <string>

namespace kmpdfa::detail::c_header {
namespace {

// Row defaults make every step longer, and its code about this many cells larger. They are used
// where they save more than twice that.
constexpr std::size_t row_default_cost = 8;

// The search for a row's shift begins this far before the shift of the previous row of the same
// size. Earlier places were too full for that row, and skipping them keeps the time linear.
constexpr std::size_t shifts_tried_again = 1024;

[[noreturn]] void refuse_places() {
    throw Error(ErrorCode::table_too_large, "the packed layout has at most " +
                                                std::to_string(Packing::max_places) +
                                                " cells; use another layout, or fewer patterns");
}

/// Finds the commonest of some states, in time linear in their number.
class Tally {
public:
    explicit Tally(std::size_t state_count) : counts_(state_count) {}

    template <class StateAt>
    Rows::Cell commonest(std::size_t count, StateAt state_at) {
        Rows::Cell best = state_at(0);
        for (std::size_t at = 0; at < count; ++at) {
            if (++counts_[state_at(at)] > counts_[best]) best = state_at(at);
        }
        for (std::size_t at = 0; at < count; ++at) counts_[state_at(at)] = 0;
        return best;
    }

private:
    std::vector<std::uint32_t> counts_;
};

struct KeptCell {
    std::uint16_t column;
    Rows::Cell target;
};

using KeptRow = std::vector<KeptCell>;

template <class DefaultAt>
KeptRow differences(std::span<const Rows::Cell> row, DefaultAt default_at) {
    KeptRow kept;
    for (std::size_t column = 0; column < row.size(); ++column) {
        if (row[column] == default_at(column)) continue;
        kept.push_back({static_cast<std::uint16_t>(column), row[column]});
    }
    return kept;
}

std::size_t cells_in(const std::vector<KeptRow>& rows) {
    std::size_t count = 0;
    for (const KeptRow& row : rows) count += row.size();
    return count;
}

/// Chooses the defaults, and returns the cells that each row must keep.
std::vector<KeptRow> leave_out_defaults(const Rows& rows, Packing& packing) {
    const std::size_t width = rows.column_count;
    Tally tally(rows.state_count());
    for (std::size_t column = 0; column < width; ++column) {
        packing.default_row.push_back(tally.commonest(
            rows.state_count(), [&](std::size_t state) { return rows.row(state)[column]; }));
    }
    std::vector<KeptRow> plain;
    std::vector<KeptRow> shortest;
    for (std::size_t state = 0; state < rows.state_count(); ++state) {
        const auto row = rows.row(state);
        plain.push_back(differences(row, [&](std::size_t at) { return packing.default_row[at]; }));
        const Rows::Cell usual = tally.commonest(width, [&](std::size_t at) { return row[at]; });
        KeptRow own = differences(row, [&](std::size_t) { return usual; });
        own.push_back({static_cast<std::uint16_t>(width), usual});
        shortest.push_back(own.size() < plain.back().size() ? own : plain.back());
    }
    packing.has_row_defaults =
        width < byte_values && cells_in(shortest) + 2 * row_default_cost < cells_in(plain);
    return packing.has_row_defaults ? shortest : plain;
}

/// Gives each row the first shift at which it fits.
class Shifter {
public:
    Shifter(const std::vector<KeptRow>& rows, std::size_t width)
        : rows_(rows), width_(width), shifts_(rows.size()) {}

    /// Places the rows from `first` to before `last`, the fullest first, at `lowest` or beyond.
    void place(std::size_t first, std::size_t last, std::size_t lowest) {
        std::vector<std::size_t> order(last - first);
        std::iota(order.begin(), order.end(), first);
        std::ranges::stable_sort(order, std::ranges::greater(),
                                 [&](std::size_t row) { return rows_[row].size(); });
        std::size_t shift = lowest;
        std::size_t last_size = 0;
        for (const std::size_t row : order) {
            const bool is_far = shift > lowest + shifts_tried_again;
            shift = is_far && rows_[row].size() == last_size ? shift - shifts_tried_again : lowest;
            while (!fits(rows_[row], shift)) ++shift;
            take(row, shift);
            last_size = rows_[row].size();
        }
    }

    std::size_t past_last_shift() const { return std::ranges::max(shifts_) + std::size_t{1}; }
    const std::vector<std::uint32_t>& shifts() const noexcept { return shifts_; }

private:
    bool fits(const KeptRow& row, std::size_t shift) const {
        if (shift + width_ > Packing::max_places) refuse_places();
        return !is_shift_[shift] && std::ranges::none_of(row, [&](KeptCell cell) {
            return is_full_[shift + cell.column];
        });
    }

    void take(std::size_t row, std::size_t shift) {
        shifts_[row] = static_cast<std::uint32_t>(shift);
        is_shift_[shift] = true;
        for (const KeptCell cell : rows_[row]) is_full_[shift + cell.column] = true;
    }

    const std::vector<KeptRow>& rows_;
    std::size_t width_;
    std::vector<std::uint32_t> shifts_;
    std::vector<bool> is_shift_ = std::vector<bool>(Packing::max_places);
    std::vector<bool> is_full_ = std::vector<bool>(Packing::max_places);
};

}  // namespace

Packing pack(const Rows& rows) {
    Packing packing;
    const std::vector<KeptRow> kept = leave_out_defaults(rows, packing);
    if (cells_in(kept) > Packing::max_places) refuse_places();
    const std::size_t width = rows.column_count + (packing.has_row_defaults ? 1 : 0);

    Shifter shifter(kept, width);
    shifter.place(0, 1, 0);
    shifter.place(1, rows.first_accepting, 1);
    shifter.place(rows.first_accepting, kept.size(), shifter.past_last_shift());
    packing.shifts = shifter.shifts();
    const std::vector<std::uint32_t>& shifts = packing.shifts;

    // A free place is marked as column 0. Only the state whose shift is that place would mistake it
    // for its own cell. So the place is given that state's true cell for column 0.
    packing.columns.resize(shifter.past_last_shift() - 1 + width);
    packing.next.resize(packing.columns.size());
    for (std::size_t row = 0; row < kept.size(); ++row) {
        packing.next[shifts[row]] = shifts[rows.row(row)[0]];
    }
    for (std::size_t row = 0; row < kept.size(); ++row) {
        for (const KeptCell cell : kept[row]) {
            packing.columns[shifts[row] + cell.column] = cell.column;
            packing.next[shifts[row] + cell.column] = shifts[cell.target];
        }
    }
    for (std::uint32_t& cell : packing.default_row) cell = shifts[cell];
    return packing;
}

}  // namespace kmpdfa::detail::c_header
