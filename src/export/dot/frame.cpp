#include "frame.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "spelling.hpp"

namespace kmpdfa::detail::dot {
namespace {

// Lengths are in points. They were chosen by eye, and are whole numbers so that two routes to one
// corner agree on it exactly.
constexpr double first_channel_gap = 26;       // from a state's inner circle
constexpr double labelled_channel_pitch = 21;  // holds a label
constexpr double bare_channel_pitch = 13;
constexpr double track_pitch = 10;
constexpr double row_gap = 14;
constexpr double label_margin = 12;
constexpr double least_label_width = 16;
constexpr double loop_room = loop_height + 18;  // with its label
constexpr double names_gap = 3;

// Monospaced fonts are about this wide and high, for their size.
constexpr double character_width = 0.61;
constexpr double line_height = 1.2;

constexpr std::size_t max_names = 4;
constexpr std::size_t max_name_characters = 24;

double radius_for(State highest) {
    return std::max(18.0, 5 + 4 * static_cast<double>(std::to_string(highest).size()));
}

}  // namespace

double width_of(const std::string& text, int font_size) {
    return 2 * std::ceil(static_cast<double>(columns_of(text)) * character_width * font_size / 2);
}

std::string label_of(const Edge& edge) {
    return edge.kind == EdgeKind::fallback && edge.to == 0 ? "other" : spell_class(edge.bytes);
}

std::vector<std::string> names_of(const Graph& graph, State state) {
    std::vector<std::string> names;
    if (!graph.is_set()) return names;
    const std::vector<std::size_t> patterns = graph.automaton().patterns_at(state);
    for (const std::size_t index : patterns) {
        if (names.size() + 1 == max_names && patterns.size() > max_names) {
            names.push_back(std::to_string(patterns.size() - names.size()) + " more");
            break;
        }
        names.push_back(graph.name(index, max_name_characters));
    }
    return names;
}

Frame::Frame(const Graph& graph, std::span<const Edge> edges)
    : graph_(graph),
      grid_(graph, edges),
      channels_(assign_channels(graph, grid_, edges)),
      radius_(radius_for(grid_.slots.rbegin()->first)),
      channels_have_labels_(graph.options().view == View::dfa ||
                            std::ranges::count(edges, EdgeKind::join, &Edge::kind) > 0),
      columns_(grid_.column_count),
      rows_(grid_.row_count) {
    measure_edges(edges);
    if (graph.is_tree()) order_tracks(edges);
    measure_names();
    space_columns();
    space_rows();
}

double Frame::rim(State state) const {
    return radius_ + (graph_.automaton().is_match(state) ? ring_gap : 0);
}

Point Frame::centre(State state) const {
    const Slot slot = grid_.slots.at(state);
    return {columns_[slot.column].x, rows_[slot.row].y};
}

Point Frame::names_centre(State state) const {
    return {centre(state).x, centre(state).y + names_rise_.at(state)};
}

double Frame::channel_y(const Edge& edge) const {
    const Band& row = rows_[grid_.slots.at(edge.from).row];
    const Channel channel = channels_.at({edge.from, edge.to});
    return channel.above ? row.y + channel_distance(row.above, channel.level)
                         : row.y - channel_distance(row.below, channel.level);
}

double Frame::track_x(const Edge& edge) const {
    if (!graph_.is_tree()) return column(edge.to).x + turn_offset;
    const Track track{edge.to, edge.kind == EdgeKind::join};
    return columns_[column_of(track)].first_track_x +
           track_pitch * static_cast<double>(tracks_.at(track));
}

std::size_t Frame::column_of(Track track) const {
    const auto [target, is_for_joins] = track;
    return grid_.slots.at(target).column - (is_for_joins ? 1 : 0);
}

double Frame::channel_distance(const Margin& margin, std::size_t level) const {
    const double pitch = channels_have_labels_ ? labelled_channel_pitch : bare_channel_pitch;
    // In a tree, channels pass by loops and names.
    const double first =
        std::max(radius_ + first_channel_gap, graph_.is_tree() ? margin.taken + pitch : 0);
    return first + pitch * static_cast<double>(level - 1);
}

void Frame::measure_edges(std::span<const Edge> edges) {
    for (const Edge& edge : edges) {
        const Slot from = grid_.slots.at(edge.from);
        const Slot to = grid_.slots.at(edge.to);
        const double width = width_of(label_of(edge), label_font_size);
        Column& source = columns_[from.column];
        if (is_loop(edge)) {
            looped_.insert(edge.from);
        } else if (from.column == to.column || edge.kind == EdgeKind::join) {
            source.right_label_width = std::max(source.right_label_width, width);
        } else {
            label_width_ = std::max(label_width_, width);
        }
        if (edge.kind == EdgeKind::match && from.row != to.row) source.forks = true;
    }
    for (const auto& [ends, channel] : channels_) {
        Margin& margin = rows_[grid_.slots.at(ends.first).row].margin(channel.above);
        margin.channel_count = std::max(margin.channel_count, channel.level);
        if (channel.above) left_upward_.insert(ends.first);
    }
}

// The track that passes the fewest rows lies nearest its column, so that others go round it.
void Frame::order_tracks(std::span<const Edge> edges) {
    std::map<Track, std::size_t> reach;
    for (const Edge& edge : edges) {
        if (!takes_a_channel(edge)) continue;
        const auto [top, bottom] =
            std::minmax(grid_.slots.at(edge.from).row, grid_.slots.at(edge.to).row);
        std::size_t& rows = reach[{edge.to, edge.kind == EdgeKind::join}];
        rows = std::max(rows, bottom - top);
    }
    std::set<std::tuple<bool, std::size_t, Track>> in_order;
    for (const auto& [track, rows] : reach) in_order.emplace(track.second, rows, track);
    for (const auto& [is_for_joins, rows, track] : in_order) {
        tracks_[track] = columns_[column_of(track)].track_count++;
    }
}

void Frame::measure_names() {
    for (const auto& [state, slot] : grid_.slots) {
        const std::vector<std::string> names = names_of(graph_, state);
        double& width = columns_[slot.column].names_width;
        for (const std::string& name : names) {
            width = std::max(width, width_of(name, name_font_size));
        }

        const bool is_above = !left_upward_.contains(state);
        const double base = rim(state) + (looped_.contains(state) ? loop_room : names_gap);
        const double height = static_cast<double>(names.size()) * line_height * name_font_size;
        if (!names.empty()) names_rise_[state] = (is_above ? 1 : -1) * (base + height / 2);
        Margin& margin = rows_[slot.row].margin(is_above);
        margin.taken = std::max(margin.taken, std::ceil(base + height));
    }
}

void Frame::space_columns() {
    const double side = radius_ + ring_gap;
    const double labels = std::max(label_width_, least_label_width) + 2 * label_margin;
    double x = -side - labels;  // where the previous column's part ends
    for (Column& column : columns_) {
        const double half_names = column.names_width / 2 + 4;
        column.x = &column == columns_.data() ? 0 : x + std::max(labels + side, half_names);
        column.left_label_x = column.x - side - labels / 2;
        column.right_label_x = column.x + side + column.right_label_width / 2;

        x = column.x + std::max(side + column.right_label_width, half_names);
        column.first_track_x = x + track_pitch;
        x += track_pitch * static_cast<double>(column.track_count);
        if (column.forks) x += 2 * track_pitch;
        column.fork_x = x;
    }
}

void Frame::space_rows() {
    const auto depth_of = [this](const Margin& margin, double labels) {
        if (margin.channel_count > 0)
            return channel_distance(margin, margin.channel_count) + labels;
        return std::max(margin.taken, radius_ + ring_gap + names_gap);
    };
    for (Band& row : rows_) {
        row.y = &row == rows_.data() ? 0 : bottom_ - row_gap - depth_of(row.above, label_margin);
        bottom_ = row.y - depth_of(row.below, 0);
    }
}

}  // namespace kmpdfa::detail::dot
