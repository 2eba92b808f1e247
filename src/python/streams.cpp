// kmpdfa.Stream and kmpdfa.Splitter: texts that arrive in chunks.
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include <kmpdfa/splitter.hpp>
#include <kmpdfa/stream.hpp>

#include "characters.hpp"
#include "definitions.hpp"
#include "exclusive.hpp"
#include "lock.hpp"
#include "match_object.hpp"
#include "names.hpp"

namespace kmpdfa::python {
namespace {

using Checkpoint = std::tuple<std::uint64_t, State, std::uint32_t>;

/// A Stream whose offsets count the units of its chunks.
class TextStream {
public:
    TextStream(const Automaton& automaton, Overlap overlap) : stream_(automaton, overlap) {}

    py::list feed(const py::object& given) {
        const Text chunk(given, stream_.automaton());
        if (stream_.offset() == 0) {
            characters_ = chunk.is_str() ? std::optional(Characters()) : std::nullopt;
        } else if (chunk.is_str() != characters_.has_value()) {
            throw py::type_error("the chunks of a stream must be all str, or all bytes-like");
        }
        std::vector<Match> matches;
        {
            const Unlocked unlocked(chunk.size());
            const Window window(chunk);
            if (characters_) characters_->append(window.bytes());
            stream_.feed(window.bytes(), [&](Match match) { matches.push_back(in_units(match)); });
            if (characters_) characters_->forget_before(stream_.settled());
        }
        return to_list(matches);
    }

    py::list finish() {
        std::vector<Match> matches;
        stream_.finish([&](Match match) { matches.push_back(in_units(match)); });
        characters_.reset();
        return to_list(matches);
    }

    void reset() noexcept {
        stream_.reset();
        characters_.reset();
    }

    std::uint64_t offset() const noexcept {
        return characters_ ? characters_->count() : stream_.offset();
    }

    bool can_save() const noexcept { return !characters_ && stream_.can_save(); }

    Checkpoint save() const {
        if (stream_.automaton().layout() == Layout::pieces) {
            throw Error(ErrorCode::unsupported_layout,
                        "the pieces layout has no states, and so no checkpoints; copy the stream");
        }
        if (!can_save()) {
            throw Error(ErrorCode::invalid_argument,
                        characters_ ? "a checkpoint counts bytes, and this stream was fed str"
                                    : "the stream is looking ahead; feed more until can_save()");
        }
        const auto [offset, state, pending] = stream_.save();
        return {offset, state, pending};
    }

    void resume(const Checkpoint& checkpoint) {
        const auto [offset, state, pending] = checkpoint;
        stream_.resume({offset, state, pending});
        characters_.reset();
    }

    Exclusive<TextStream> copy() const { return Exclusive(*this); }

private:
    Match in_units(const Match& match) const noexcept {
        return characters_ ? characters_->covering(match) : match;
    }

    Stream stream_;
    std::optional<Characters> characters_;  ///< If the chunks are strs.
};

/// What a Splitter delivers in one call, gathered without the interpreter's lock.
class Parts {
public:
    auto on_data() {
        return [this](std::string_view data) { data_ += data; };
    }

    auto on_match() {
        return [this](Match match) { cuts_.emplace_back(data_.size(), match); };
    }

    py::list list() const {
        py::list parts = new_list();
        std::size_t listed = 0;
        const auto list_data = [&](std::size_t end) {
            if (listed < end) append(parts, new_bytes({data_.data() + listed, end - listed}));
            listed = end;
        };
        for (const auto& [end, match] : cuts_) {
            list_data(end);
            append(parts, to_object(match));
        }
        list_data(data_.size());
        return parts;
    }

private:
    std::string data_;
    std::vector<std::pair<std::size_t, Match>> cuts_;  ///< Each match, after so much data.
};

class ListSplitter {
public:
    ListSplitter(const Automaton& automaton, Overlap overlap) : splitter_(automaton, overlap) {}

    py::list feed(const py::object& given) {
        const Text chunk(given, "a chunk");
        if (chunk.is_str()) throw py::type_error("a splitter's chunk must be bytes-like, not str");
        Parts parts;
        {
            const Unlocked unlocked(chunk.size());
            splitter_.feed(Window(chunk).bytes(), parts.on_data(), parts.on_match());
        }
        return parts.list();
    }

    py::list finish() {
        Parts parts;
        splitter_.finish(parts.on_data(), parts.on_match());
        return parts.list();
    }

    void reset() noexcept { splitter_.reset(); }
    std::uint64_t offset() const noexcept { return splitter_.offset(); }

private:
    Splitter splitter_;
};

template <class Value>
Exclusive<Value> open_stream(const Automaton& automaton, std::string_view overlap) {
    return Exclusive(Value(automaton, overlap_named(overlap)));
}

/// Defines what both kinds of stream have.
template <class Value>
auto define_stream(py::module_& module, const char* name, const char* doc) {
    using Bound = Exclusive<Value>;
    py::class_<Bound> bound(module, name, py::module_local(), py::is_final(), doc);
    bound.attr("__module__") = "kmpdfa";
    return bound
        .def("feed", &Bound::template call<&Value::feed, const py::object&>, py::arg("chunk"),
             "A list of what this chunk settles.")
        .def("finish", &Bound::template call<&Value::finish>,
             "Ends the text: lists what waited for more, and resets.")
        .def("reset", &Bound::template call<&Value::reset>, "Forgets the text so far.")
        .def_property_readonly("offset", &Bound::template call<&Value::offset>,
                               "The length of the text so far.")
        .def("__reduce__", [](const Bound&) { throw py::type_error("cannot pickle a stream"); });
}

}  // namespace

void define_streams(py::module_& module, py::class_<Automaton>& automaton) {
    using namespace py::literals;
    using Bound = Exclusive<TextStream>;
    define_stream<TextStream>(module, "Stream", "Finds the same matches however a text is cut.")
        .def("can_save", &Bound::call<&TextStream::can_save>, "Whether save() works now.")
        .def("save", &Bound::call<&TextStream::save>, "Three numbers from which resume() goes on.")
        .def("resume", &Bound::call<&TextStream::resume, const Checkpoint&>, "checkpoint"_a,
             "Goes on from what a stream with the same patterns, options and rule saved.")
        .def("__copy__", &Bound::call<&TextStream::copy>);
    define_stream<ListSplitter>(module, "Splitter",
                                "Cuts bytes into matches and the data between.");
    automaton.def("stream", &open_stream<TextStream>, "overlap"_a = "yes", "A new Stream.")
        .def("splitter", &open_stream<ListSplitter>, "overlap"_a = "longest", "A new Splitter.");
}

}  // namespace kmpdfa::python
