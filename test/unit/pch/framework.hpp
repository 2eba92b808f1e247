// With -Db_pch=true, Boost.Test's headers are compiled once.
#include <boost/test/unit_test.hpp>
