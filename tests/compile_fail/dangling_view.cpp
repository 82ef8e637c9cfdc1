// clang-format off
// expect: rule path: an alternative gives std::string, but the rule needs std::string_view
// expect:   in name '.' name
// expect:   that would keep a view of a value that is about to be destroyed; keep the value itself
// clang-format on

#include <augur/core.hpp>

using namespace augur::dsl;

struct name : token<"[a-z]+", std::string> {};

#ifdef MISTAKE
using path_text = std::string_view;
#else
using path_text = std::string;
#endif

struct path : rule<path_text> {
    static constexpr auto derives =
        seq(sym<name>, ".", sym<name>).map([](const std::string& folder, const std::string& file) {
            return folder + '/' + file;
        });
};

struct language : grammar<path> {};
static_assert(augur::check<language>);
