// A scanner from re2c -b, under recursive descent written by hand.

#include "harness/contender.hpp"

#include <re2c_scanner.inc>

namespace {

class validator {
public:
    explicit validator(std::string_view text)
        : position_(reinterpret_cast<const unsigned char*>(text.data())), end_(position_ + text.size()) {}

    bool document() { return value(next(), 0) && next() == token::zero_byte && position_ == end_ + 1; }

private:
    static constexpr int max_depth = 10'000;

    // A copy of the scanner at each call gives each place in the grammar its own branch history.
    [[gnu::always_inline]] token next() { return scan(position_); }

    bool value(token first, int depth) {
        switch (first) {
        case token::string:
        case token::scalar: return true;
        case token::open_array: return depth < max_depth && rest_of_array(depth + 1);
        case token::open_object: return depth < max_depth && rest_of_object(depth + 1);
        default: return false;
        }
    }

    bool rest_of_array(int depth) {
        token ahead = next();
        if (ahead == token::close_array) {
            return true;
        }
        while (value(ahead, depth)) {
            ahead = next();
            if (ahead != token::comma) {
                return ahead == token::close_array;
            }
            ahead = next();
        }
        return false;
    }

    bool rest_of_object(int depth) {
        token ahead = next();
        if (ahead == token::close_object) {
            return true;
        }
        while (ahead == token::string && next() == token::colon && value(next(), depth)) {
            ahead = next();
            if (ahead != token::comma) {
                return ahead == token::close_object;
            }
            ahead = next();
        }
        return false;
    }

    const unsigned char* position_;
    const unsigned char* end_;
};

bool validate(bench::source& input) { return validator(input.text()).document(); }

const bench::entrant entry(bench::role::peer, "re2c -b with descent by hand", validate);

} // namespace
