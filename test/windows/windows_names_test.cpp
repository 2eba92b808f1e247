// The tools' rules for the names of files on Windows.
#include "../../tools/common/system/windows/names.hpp"

#include <boost/test/unit_test.hpp>

BOOST_AUTO_TEST_SUITE(windows_names)

using kmpdfa::tools::windows::folder_prefix;
using kmpdfa::tools::windows::tells_files_apart;

BOOST_AUTO_TEST_CASE(a_folder_ends_in_one_separator) {
    BOOST_TEST(folder_prefix("src") == "src/");
    BOOST_TEST(folder_prefix("src/") == "src/");
    BOOST_TEST(folder_prefix(R"(src\)") == R"(src\)");
    BOOST_TEST(folder_prefix(R"(\\server\share)") == R"(\\server\share/)");
}

BOOST_AUTO_TEST_CASE(a_drive_alone_is_not_its_root) {
    BOOST_TEST(folder_prefix("D:") == "D:");
    BOOST_TEST(folder_prefix("D:src") == "D:src/");
    BOOST_TEST(folder_prefix(R"(D:\)") == R"(D:\)");
}

BOOST_AUTO_TEST_CASE(a_verbatim_path_takes_only_backslashes) {
    BOOST_TEST(folder_prefix(R"(\\?\D:\src)") == R"(\\?\D:\src\)");
    BOOST_TEST(folder_prefix(R"(\\?\D:\)") == R"(\\?\D:\)");
    BOOST_TEST(folder_prefix(R"(\\?\UNC\server\share)") == R"(\\?\UNC\server\share\)");
}

BOOST_AUTO_TEST_CASE(an_index_that_all_files_share_is_not_trusted) {
    BOOST_TEST(!tells_files_apart(0));
    BOOST_TEST(!tells_files_apart(UINT64_MAX));
    BOOST_TEST(tells_files_apart(1));
}

BOOST_AUTO_TEST_SUITE_END()
