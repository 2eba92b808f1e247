// All of the C++ library but static.hpp, which works without linking to libkmpdfa.
#pragma once

#include <kmpdfa/automaton.hpp>
#include <kmpdfa/c_header.hpp>
#include <kmpdfa/dot.hpp>
#include <kmpdfa/failure.hpp>
#include <kmpdfa/image.hpp>
#include <kmpdfa/replace.hpp>
#include <kmpdfa/searcher.hpp>
#include <kmpdfa/snapshot.hpp>
#include <kmpdfa/splitter.hpp>
#include <kmpdfa/stream.hpp>
#include <kmpdfa/version.hpp>
