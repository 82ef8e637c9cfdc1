// Decimal text to numbers. The exact path, which constant expressions take, is held against the C library.

#include "support/dice.hpp"

#include <augur/support/decimal.hpp>

#include <doctest/doctest.h>

#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <ostream>
#include <string>

namespace detail = augur::detail;

namespace {

template <class T>
constexpr std::optional<T> read(std::string_view text) {
    T value{};
    return detail::read_decimal(text, value) == detail::decimal_status::fine ? std::optional(value)
                                                                             : std::nullopt;
}

template <class T>
void check_exact(const std::string& text, T wanted) {
    CAPTURE(text);
    T value{};
    const bool in_range = detail::round_exactly(detail::split_decimal(text.data(), text.data() + text.size()),
                                                value) == detail::decimal_status::fine;
    REQUIRE(in_range == std::isfinite(wanted));
    REQUIRE(read<T>(text).has_value() == in_range);
    if (in_range) REQUIRE((value == wanted && read<T>(text) == wanted));
}

void check_all_types(const std::string& text) {
    check_exact(text, std::strtof(text.c_str(), nullptr));
    check_exact(text, std::strtod(text.c_str(), nullptr));
    // PowerPC's long double is a pair of doubles, which has no fixed precision to round to.
    if (std::numeric_limits<long double>::digits != 106)
        check_exact(text, std::strtold(text.c_str(), nullptr));
}

} // namespace

TEST_CASE("integers, to the edges of their types") {
    static_assert(read<std::int64_t>("-9223372036854775808") == INT64_MIN &&
                  !read<std::int64_t>("9223372036854775808"));
    CHECK(read<std::uint64_t>("18446744073709551615") == UINT64_MAX);
    CHECK(read<int>("+000000000000000000007") == 7);
    CHECK(read<bool>("1") == true);
    CHECK_FALSE(read<std::uint64_t>("18446744073709551616"));
    CHECK_FALSE(read<bool>("2"));
    for (const std::string_view text : {"-1", "", "-", "1.5", "0x1"}) CHECK_FALSE(read<unsigned>(text));
}

TEST_CASE("a constant expression rounds as the compiler does") {
    static_assert(read<double>("0.1") == 0.1 &&
                  read<double>("-1.7976931348623157e308") == -1.7976931348623157e308);
    static_assert(read<double>("4.9406564584124654e-324") == 4.9406564584124654e-324 &&
                  read<float>("16777217.0001") == 16777218.0F);
    static_assert(!read<double>("1e309") && read<double>("1e-999") == 0.0);
    for (const std::string_view text : {"inf", "nan", "1e", ".", "1.2.3", "--1"})
        CHECK_FALSE(read<double>(text));
}

TEST_CASE("floating point is rounded correctly") {
    for (const char* const text :
         {"0", "9007199254740993", "9007199254740993.000000001", "2.4703282292062327e-324",
          "2.4703282292062328e-324", "2.2250738585072011e-308", "1.7976931348623158e308",
          "1.7976931348623159e308", "1e99999999999999999999", ".5", "5."})
        check_all_types(text);
    check_all_types("9007199254740993." + std::string(2000, '0') + "1");
    test::dice random(1);
    for (int round = 0; round < test::share_of(2000); ++round) {
        std::string text;
        for (std::size_t digits = 1 + random.below(25); digits > 0; --digits)
            text += static_cast<char>('0' + random.below(10));
        text.insert(random.below(text.size()), ".");
        const std::size_t range = random.one_in(2) ? 50 : 340;
        check_all_types(text + (random.one_in(2) ? "e-" : "e") + std::to_string(random.below(range)));
    }
}

TEST_CASE("and so is a short decimal with text after it, which takes a quicker way") {
    test::dice random(2);
    int quick = 0;
    for (int round = 0; round < test::share_of(200'000); ++round) {
        std::string text;
        if (round % 2 == 0) {
            for (std::size_t digits = 1 + random.below(20); digits > 0; --digits)
                text += static_cast<char>('0' + random.below(10));
            if (!random.one_in(4)) text.insert(random.below(text.size() + 1), ".");
        } else { // at a tie between two doubles, or beside one
            const std::uint64_t tie = (random.next() >> 10U | std::uint64_t{1} << 53U | 1U)
                                      << random.below(9);
            text = std::to_string(tie + random.below(3) - 1);
        }
        if (random.one_in(2)) text.insert(0, "-");
        const double wanted = std::strtod(text.c_str(), nullptr);
        const std::string padded = text + (random.one_in(2) ? ".9999999" : "99999999");
        double value = 0;
        if (!augur::detail::read_short_decimal({padded.data(), text.size()}, padded.size(), value)) continue;
        ++quick;
        if (std::bit_cast<std::uint64_t>(value) != std::bit_cast<std::uint64_t>(wanted)) FAIL(text);
    }
    CHECK((quick > test::share_of(100'000)) == (std::endian::native == std::endian::little));
}
