#include "scaling/augur_recovery.hpp"
#include "json/grammar.hpp"

#include <augur/augur.hpp>

bench::outcome bench::parse_json_tree(std::string_view text, recovery_mode mode) {
    return outcome_of(augur::parse_tree<json::language>(text, without_limits(mode)));
}
