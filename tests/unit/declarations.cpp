// The report on a mistake in a declaration. tests/compile_fail shows that such a report gets through a
// compiler.

#include "support/helpers.hpp"

#include <map>
#include <span>
#include <variant>

using namespace test;
using namespace augur::dsl;

namespace {

struct id : token<"[a-z]+"> {};
struct num : token<"[0-9]+", int> {};
struct owned : token<"[A-Z]+", std::string> {};

template <class Rule, class... Options>
std::string report() {
    return std::string(augur::analysis<grammar<Rule, Options...>>.report());
}

template <class T, class... Symbols>
struct made_of : rule<T> {
    static constexpr auto shown_as = "R";
    static constexpr auto derives = seq(sym<Symbols>...);
};

template <class Token>
std::string report_on_token() {
    return report<made_of<void, Token>>();
}

struct viewing {
    int number;
    std::string_view text;
};
struct owning {
    std::string first;
    std::string_view second;
};
struct numbers : rule<std::vector<int>> {
    static constexpr auto derives = many(sym<num>);
};

struct forgets_its_type : token<"a"> {
    static std::string convert(std::string_view text) { return std::string(text); }
};
struct may_forget_its_type : token<"a"> {
    static std::optional<std::string> convert(std::string_view text) { return std::string(text); }
};
struct interned : token<"a"> {
    static const std::string& convert(std::string_view) {
        static const std::string lasting = "lasting";
        return lasting;
    }
};
struct not_static : token<"a", int> {
    int convert(std::string_view) const { return 1; }
};
class secretive : public token<"a", int> {
    [[maybe_unused]] static int convert(std::string_view) { return 1; }
};
struct convert : token<"a"> {};
struct variable_priority : token<"a"> {
    int priority = 1;
};

struct variable_derives : rule<> {
    [[maybe_unused]] static inline auto derives = lit("a");
};
struct bare_token : rule<> {
    static constexpr auto derives = num{};
};
struct variable_label : rule<> {
    const char* expected_as = "a thing";
    static constexpr auto derives = lit("a");
};
struct recovers_by_object : rule<int> {
    static constexpr auto derives = sym<num>;
    int recovered(augur::span) const { return 0; }
};

struct wants_scope : rule<int> {
    static constexpr auto derives =
        lit("none").as(0) | seq("#", sym<num>).map([](augur::scope<>&, int) { return 1; });
};
struct wants_no_scope : rule<int> {
    static constexpr auto derives = sym<num>.map_with([](int) { return 1; });
};
struct wants_context : rule<int> {
    static constexpr auto derives = sym<num>.map_with([](augur::scope<long>&, int) { return 1; });
};
struct counts : rule<int> {
    static constexpr auto derives = lit("a").map([count = 0]() mutable { return ++count; });
};
struct wants_flag : rule<int> {
    static constexpr auto derives = seq(opt("-"), sym<num>).map([](bool, int) { return 1; });
};
struct wants_string : rule<int> {
    static constexpr auto derives = sym<id>.map([](const std::string&) { return 1; });
};
struct by_member : rule<int> {
    static constexpr auto derives = sym<made_of<viewing, num, id>>.map(&viewing::number);
};

} // namespace

TEST_CASE("no value may view one that is about to be destroyed") {
    const std::string dangles = "a view of a value that is about to be destroyed";
    CHECK(has(report<made_of<std::string_view, owned>>(), dangles));
    CHECK(has(report<made_of<std::optional<std::string_view>, owned>>(), dangles));
    CHECK(has(report<made_of<std::variant<int, std::string_view>, owned>>(), dangles));
    CHECK(has(report<made_of<viewing, num, owned>>(), dangles));
    CHECK(has(report<made_of<owning, owned, owned>>(), dangles));
    CHECK(has(report<made_of<std::span<const int>, numbers>>(), dangles));
    CHECK(has(report_on_token<forgets_its_type>(), "convert does not give the type of the token"));
    CHECK(has(report_on_token<may_forget_its_type>(), "convert does not give the type of the token"));

    CHECK(report<made_of<owning, owned, id>>().empty());
    CHECK(report<made_of<std::variant<std::string, std::string_view>, owned>>().empty());
    CHECK(augur::parse<grammar<made_of<std::string_view, interned>>>("a").value() == "lasting");
}

TEST_CASE("a member that cannot be used is never passed over") {
    CHECK(has(report_on_token<not_static>(), "convert must be public and static"));
    CHECK(has(report_on_token<secretive>(), "convert must be public and static"));
    CHECK(report_on_token<convert>().empty());
    CHECK(has(report_on_token<variable_priority>(), "priority must be a static constexpr int"));
    CHECK(has(report<variable_derives>(), "static constexpr auto derives"));
    CHECK(has(report<bare_token>(), "sym<name>"));
    CHECK(has(report<variable_label>(), "expected_as must be static constexpr"));
    CHECK(has(report<recovers_by_object>(), "recovered must be static"));
}

TEST_CASE("an action that does not fit gets its place and its own advice") {
    CHECK(has(report<wants_scope>(), "\n  in '#' num\n"));
    CHECK(has(report<wants_scope>(), "only the action of map_with or op_with is given a scope"));
    CHECK(has(report<wants_no_scope>(), "takes a scope first"));
    CHECK(has(report<wants_context>(), "add the option context<T>"));
    CHECK(report<wants_context, context<long>>().empty());
    CHECK(has(report<counts>(), "cannot be called when const"));
    CHECK(has(report<wants_flag>(), "even under opt"));
    CHECK(has(report<wants_string>(), "token<regex, std::string>"));
    CHECK(has(report<by_member>(), "std::mem_fn"));
    CHECK(has(report<made_of<std::map<int, int>, numbers>>(),
              "gives std::vector<int>, but the rule needs std::map<int, int>\n"));
}
