#include "scaling/augur_recovery.hpp"
#include "json/grammar.hpp"

#include <augur/augur.hpp>

bench::outcome bench::parse_json(std::string_view text, recovery_mode mode) {
    example::arena memory;
    return outcome_of(augur::parse<json::language>(text, memory, without_limits(mode)));
}
