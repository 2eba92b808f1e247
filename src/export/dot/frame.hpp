// The grid in points. Every label gets room where no line runs, so none is ever crossed.
//
// In a tree, these lie between one column of states and the next, from left to right:
//
// - the labels of joins, and of the edges that stay in the column;
// - the *tracks*: vertical lines, on which edges run from their channels to their targets' rows.
//   Those into this column come first, and then those of joins into the next;
// - the fork, where the tree branches;
// - the labels of all other edges.
//
// Where the states are a line, there is only the last of these.
#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "channels.hpp"
#include "graph.hpp"
#include "grid.hpp"
#include "spline.hpp"

namespace kmpdfa::detail::dot {

inline constexpr int label_font_size = 13;
inline constexpr int name_font_size = 12;

/// How far Graphviz puts the outer circle of an accepting state from the inner.
inline constexpr double ring_gap = 4;

/// How far a loop reaches from its state's rim.
inline constexpr double loop_height = 24;

/// How far to the side of a state's centre its edges turn into or out of their channels.
inline constexpr double turn_offset = 16;

/// How much room spelled text takes in a monospaced font. It is an even number of points.
double width_of(const std::string& text, int font_size);

/// What an edge is labelled with. A failure link has no label.
std::string label_of(const Edge& edge);

/// The patterns that end in `state`, a line each. Only a set has names.
std::vector<std::string> names_of(const Graph& graph, State state);

class Frame {
public:
    /// Borrows the graph.
    Frame(const Graph& graph, std::span<const Edge> edges);

    const Grid& grid() const { return grid_; }

    /// Of a state's inner circle.
    double radius() const { return radius_; }
    double rim(State state) const;
    Point centre(State state) const;
    Point names_centre(State state) const;

    /// The height of the channel of an edge that takes one.
    double channel_y(const Edge& edge) const;

    /// The track at which its channel ends.
    double track_x(const Edge& edge) const;

    double fork_x(State parent) const { return column(parent).fork_x; }

    /// The middle of the labels to the left of a state, and of those to its right.
    double left_label_x(State state) const { return column(state).left_label_x; }
    double right_label_x(State state) const { return column(state).right_label_x; }

    /// The middle of the picture's bottom edge.
    Point foot() const { return {columns_.back().x / 2, bottom_}; }

private:
    /// A target, and whether the track is that of its joins.
    using Track = std::pair<State, bool>;

    struct Column {
        double names_width = 0;
        double right_label_width = 0;
        std::size_t track_count = 0;
        bool forks = false;

        double left_label_x = 0;
        double x = 0;
        double right_label_x = 0;
        double first_track_x = 0;
        double fork_x = 0;
    };

    /// What lies on one side of a row.
    struct Margin {
        double taken = 0;  ///< By its states, with their loops and names.
        std::size_t channel_count = 0;
    };

    struct Band {
        Margin above;
        Margin below;
        double y = 0;

        Margin& margin(bool is_above) { return is_above ? above : below; }
    };

    const Column& column(State state) const { return columns_[grid_.slots.at(state).column]; }
    std::size_t column_of(Track track) const;
    double channel_distance(const Margin& margin, std::size_t level) const;
    void measure_edges(std::span<const Edge> edges);
    void order_tracks(std::span<const Edge> edges);
    void measure_names();
    void space_columns();
    void space_rows();

    const Graph& graph_;
    Grid grid_;
    Channels channels_;
    double radius_;
    bool channels_have_labels_;
    double label_width_ = 0;
    double bottom_ = 0;
    std::vector<Column> columns_;
    std::vector<Band> rows_;
    std::map<Track, std::size_t> tracks_;  ///< Each one's place among its column's tracks.
    std::set<State> looped_;
    std::set<State> left_upward_;  ///< The sources of the channels that lie above their rows.
    std::map<State, double> names_rise_;
};

}  // namespace kmpdfa::detail::dot
