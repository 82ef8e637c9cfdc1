#pragma once

// The usual sources of macros with ordinary names. tests/portability/run includes this before the library.

#include <QtCore/QObject>

#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <curses.h>
#include <sys/ioctl.h>
#include <term.h>
#include <termios.h>

// The standard library may use any name, so a program has to include it before these.
#include <algorithm>
#include <array>
#include <atomic>
#include <boost/hana/basic_tuple.hpp>
#include <boost/hana/fold_left.hpp>
#include <boost/hana/unpack.hpp>
#include <charconv>
#include <cmath>
#include <functional>
#include <map>
#include <memory>
#include <queue>
#include <set>
#include <span>
#include <unordered_map>
#include <unordered_set>

// These are Microsoft's, which MinGW's <windows.h> leaves out of C++.
// NOLINTBEGIN(readability-identifier-naming)
#define min(one, other) ((one) < (other) ? (one) : (other))
#define max(one, other) ((one) > (other) ? (one) : (other))
#define small char
#define near
#define far
#define interface struct
// NOLINTEND(readability-identifier-naming)
