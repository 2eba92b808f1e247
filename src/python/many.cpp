// Searching many texts in one call.
//
// The calling thread alternates between two jobs. With the interpreter's lock, it reads a few
// batches of texts ahead. Without it, it adds the results of the oldest batches to the columns, in
// order, and searches batches itself while it waits for them. Any other threads search all the
// while.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "definitions.hpp"
#include "names.hpp"
#include "numbers.hpp"
#include "text_batch.hpp"
#include "workers.hpp"

namespace kmpdfa::python {
namespace {

/// Reads an iterable of texts into batches.
class TextReader {
public:
    TextReader(py::handle texts, const Automaton& automaton)
        : iterator_(foreign(PyObject_GetIter, texts.ptr())), automaton_(automaton) {}

    [[nodiscard]] bool has_more() const noexcept { return iterator_ != nullptr; }

    void fill(TextBatch& batch) {
        for (; !batch.is_full(); ++index_) {
            Foreign item(call_python(PyIter_Next, iterator_.get()));
            if (!item) {
                if (PyErr_Occurred() != nullptr) throw py::error_already_set();
                return iterator_.reset();
            }
            try {
                is_missing(item.get()) ? batch.add_empty() : batch.add(std::move(item), automaton_);
            } catch (const py::type_error& error) {
                throw py::type_error("at index " + std::to_string(index_) + ", " + error.what());
            }
        }
    }

private:
    /// Whether `item` is None, NaN or pandas.NA. Throws TypeError for any other number, since those
    /// of NumPy have a buffer and would pass for texts.
    bool is_missing(PyObject* item) {
        if (PyUnicode_Check(item) || PyBytes_Check(item)) return false;
        if (item == Py_None || item == pandas_na_.get()) return true;
        if (PyNumber_Check(item) != 0 && PySequence_Check(item) == 0) {
            if (std::isnan(call_python(PyFloat_AsDouble, item))) return true;
            call_python(PyErr_Clear);
            throw py::type_error(std::string("the text must be str or bytes-like, not ") +
                                 Py_TYPE(item)->tp_name);
        }
        if (PyObject_CheckBuffer(item) != 0) return false;
        // If pandas has not been imported, then this cannot be its NA.
        if (PyObject* const pandas = PyDict_GetItemString(PyImport_GetModuleDict(), "pandas")) {
            pandas_na_.reset(call_python(PyObject_GetAttrString, pandas, "NA"));
            call_python(PyErr_Clear);
        }
        return item == pandas_na_.get();
    }

    Foreign iterator_;  ///< Null after its end.
    const Automaton& automaton_;
    std::size_t index_ = 0;
    Foreign pandas_na_;
};

// A *tally* takes the matches of one batch, and then moves what it kept to the result's columns.

/// Keeps each match, as a row of the columns text, begin, end and pattern.
class MatchTally {
public:
    using Columns = std::array<Numbers, 4>;

    void start(std::size_t /*texts*/) noexcept { rows_.clear(); }

    void add(std::size_t text, const Match& match) {
        rows_.push_back({match.begin, match.end, static_cast<std::uint32_t>(match.pattern),
                         static_cast<std::uint32_t>(text)});
    }

    void move_to(Columns& columns, std::uint64_t first_text) {
        const std::vector<Row> rows = std::move(rows_);
        const auto fill = [&](Numbers& column, auto field, std::uint64_t base) {
            std::int64_t* out = column.extend(rows.size());
            for (const Row& row : rows) *out++ = static_cast<std::int64_t>(base + row.*field);
        };
        fill(columns[0], &Row::text, first_text);
        fill(columns[1], &Row::begin, 0);
        fill(columns[2], &Row::end, 0);
        fill(columns[3], &Row::pattern, 0);
    }

private:
    struct Row {
        std::uint64_t begin;
        std::uint64_t end;
        std::uint32_t pattern;
        std::uint32_t text;  ///< Within the batch.
    };

    std::vector<Row> rows_;
};

/// Keeps the number of matches in each text.
class CountTally {
public:
    using Columns = std::array<Numbers, 1>;

    void start(std::size_t texts) { counts_.assign(texts, 0); }
    void add(std::size_t text, const Match& /*match*/) noexcept { ++counts_[text]; }

    void move_to(Columns& columns, std::uint64_t /*first_text*/) {
        const std::vector<std::int64_t> counts = std::move(counts_);
        std::copy(counts.begin(), counts.end(), columns[0].extend(counts.size()));
    }

private:
    std::vector<std::int64_t> counts_;
};

template <class Tally>
class ManySearch {
public:
    ManySearch(const Automaton& automaton, Overlap overlap, std::size_t threads)
        : automaton_(automaton), overlap_(overlap), threads_(threads), workers_(threads) {}

    /// The list of columns.
    py::list run(py::handle texts) {
        for (TextReader reader(texts, automaton_); reader.has_more(); check_signals()) {
            do {
                read_batch(reader);
            } while (reader.has_more() && has_room(bytes_ahead));

            std::list<BatchJob> collected;  // which only a thread with the lock may destroy
            Unlocked unlocked(pending_bytes_);
            const Pause pause = [&] { unlocked.poll_signals(); };
            // Half of the batches are left, so that other threads have work during the next turn.
            while (!pending_.empty() && !(reader.has_more() && has_room(bytes_ahead / 2))) {
                collect_oldest(pause);
                collected.splice(collected.end(), pending_, pending_.begin());
            }
        }
        py::list columns = new_list();
        for (Numbers& column : columns_) append(columns, column.release());
        return columns;
    }

private:
    /// How much text is read ahead for each thread. Taking the lock from a busy thread takes 5 ms,
    /// and this is about that much work.
    static constexpr std::size_t bytes_ahead = std::size_t{1} << 20;

    struct BatchJob final : Job {
        explicit BatchJob(const ManySearch& whole) noexcept : search(whole) {}

        void run(const Pause& pause) override {
            texts.search(search.automaton_, search.overlap_, tally, pause);
        }

        const ManySearch& search;
        TextBatch texts;
        Tally tally;
    };

    /// Whether another batch may be read. However long the texts are, each other thread may have
    /// one to search and one that waits.
    [[nodiscard]] bool has_room(std::size_t bytes_per_thread) const noexcept {
        if (!pending_.empty() && pending_.back().texts.borrows_buffer()) return false;
        return pending_bytes_ < threads_ * bytes_per_thread || pending_.size() < 2 * threads_ - 1;
    }

    void read_batch(TextReader& reader) {
        BatchJob& job = pending_.emplace_back(*this);
        reader.fill(job.texts);
        pending_bytes_ += job.texts.bytes();
        workers_.add(job);
    }

    void collect_oldest(const Pause& pause) {
        BatchJob& job = pending_.front();
        workers_.finish(job, pause);
        job.tally.move_to(columns_, texts_collected_);
        texts_collected_ += job.texts.count();
        pending_bytes_ -= job.texts.bytes();
    }

    const Automaton& automaton_;
    Overlap overlap_;
    std::size_t threads_;
    typename Tally::Columns columns_;
    std::uint64_t texts_collected_ = 0;
    std::list<BatchJob> pending_;
    std::size_t pending_bytes_ = 0;
    Workers workers_;  ///< It is the last, so that its threads end before their jobs are destroyed.
};

template <class Tally>
py::list search_many(const Automaton& automaton, const py::object& texts, std::string_view overlap,
                     const py::object& threads) {
    constexpr Py_ssize_t most_threads = 256;  // each has text read ahead for it
    const Py_ssize_t asked = call_python(PyNumber_AsSsize_t, threads.ptr(), nullptr);
    if (asked == -1 && PyErr_Occurred() != nullptr) throw py::error_already_set();
    if (asked < 1) throw Error(ErrorCode::invalid_argument, "threads must be at least 1");
    const auto used = static_cast<std::size_t>((std::min)(asked, most_threads));
    return ManySearch<Tally>(automaton, overlap_named(overlap), used).run(texts);
}

}  // namespace

void define_many(py::module_& module) {
    using namespace py::literals;
    for (const auto& [name, search] : {std::pair{"find_many", &search_many<MatchTally>},
                                       {"count_many", &search_many<CountTally>}}) {
        module.def(name, +search, "searcher"_a, "texts"_a, "overlap"_a, "threads"_a);
    }
}

}  // namespace kmpdfa::python
