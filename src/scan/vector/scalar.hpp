// What the kernels use that is the same for every target.
#pragma once

#include <algorithm>
#include <bit>
#include <cstring>
#include <span>
#include <utility>

#include "builder/prefetch.hpp"
#include "confirm/table_reporter.hpp"
#include "scan/account.hpp"
#include "scan/bits.hpp"
#include "scan/instruction_set.hpp"
#include "scan/pattern/probes.hpp"
#include "scan/plan.hpp"
#include "scan/table/walk.hpp"
