// What static.hpp promises of constant expressions. Compiling this file is the test, and each
// compiler does so with its default limits.
#include <kmpdfa/static.hpp>

#include <array>
#include <string_view>
#include <type_traits>
#include <utility>

namespace {

using namespace kmpdfa;
using namespace std::string_view_literals;

constexpr auto winston = static_automaton<"WINSTON">();
static_assert(winston.find("0123456789WINSTON") == Match{10, 17, 0});
static_assert(!winston.find("WINSTON", 1) && !winston.find("WINSTON", 8) && !winston.contains(""));
static_assert(winston.next(0, 'W') == 1 && winston.is_match(7) && winston.pattern() == "WINSTON");

// The table is in the fastest layout that fits, and the object holds none of it.
static_assert(winston.table_bytes() == 2048 && std::is_empty_v<decltype(winston)>);
static_assert(static_automaton<"WINSTON", Options{.max_table_bytes = 2047}>().table_bytes() == 312);
static_assert(static_automaton<"WINSTON", Options{.max_table_bytes = 311}>().table_bytes() == 15);
static_assert(sizeof(decltype(winston)::state_type) == 1);

static_assert(static_automaton<"\0\xff">().find("\xff\0\0\xff"sv)->begin == 2);
static_assert(static_automaton<u8"é">().count(u8"été") == 2);
static_assert(static_automaton<std::array<std::uint8_t, 2>{0xB5, 0x62}>().contains(std::array{
    std::byte{0xB5}, std::byte{0xB5}, std::byte{0x62}}));

constexpr auto ushers = static_automaton<"he", "she", "his", "hers">();
static_assert(ushers.find("ushers") == Match{1, 4, 1});
static_assert(ushers.count("ushers") == 3 && ushers.count("ushers", Overlap::no) == 1);
static_assert(std::ranges::forward_range<decltype(ushers.find_all("ushers"))>);
static_assert(static_automaton<"he", "she", Options{.max_table_bytes = 18}>().count("she") == 2);

constexpr auto nested = static_automaton<"ab", "abc", "cd">();
static_assert(nested.find("abcd", 0, Overlap::longest) == Match{0, 3, 1});
static_assert(nested.count("abcd", Overlap::first) == 2);
static_assert(nested.find("abcd", 0, Overlap::merge) == Match{0, 4, 1});

template <class Text>
concept Iterable = requires { ushers.find_all(std::declval<Text>()); };
static_assert(Iterable<std::string_view> && Iterable<std::array<char, 2>&>);
static_assert(!Iterable<std::array<char, 2>>);

/// 256 bytes that cycle through the first `period` values from 'A' on.
constexpr std::array<std::uint8_t, 256> cycle(std::size_t period) {
    std::array<std::uint8_t, 256> bytes{};
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        bytes[i] = static_cast<std::uint8_t>('A' + i % period);
    }
    return bytes;
}

template <std::size_t Period, Layout Chosen, bool IgnoreCase>
constexpr auto long_one = static_automaton<cycle(Period), Options{IgnoreCase, Chosen}>();

static_assert(long_one<256, Layout::dense, false>.find(cycle(256)) == Match{0, 256, 0});
static_assert(long_one<26, Layout::dense, true>.find(cycle(26)) == Match{0, 256, 0});
static_assert(long_one<256, Layout::classes, false>.find(cycle(256)) == Match{0, 256, 0});
static_assert(long_one<1, Layout::failure, true>.next(256, 'a') == 256);

constexpr auto long_set = static_automaton<cycle(256), "yz", Options{.ignore_case = true}>();
static_assert(long_set.count(cycle(256)) == 3);

}  // namespace

// Left for run time, so that the object file shows what a search links to.
std::uint64_t count_at_run_time(const std::uint8_t* data, std::size_t size) {
    constexpr auto local = static_automaton<"WINSTON", Options{.layout = Layout::classes}>();
    return local.count({data, size}) + ushers.count({data, size}) +
           long_one<1, Layout::failure, true>.count({data, size});
}
