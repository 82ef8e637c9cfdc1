#include "scaling/augur_recovery.hpp"
#include "json/grammar.hpp"

#include <augur/augur.hpp>

bench::outcome bench::validate_json(std::string_view text, recovery_mode mode) {
    return outcome_of(augur::validate<json::language>(text, without_limits(mode)));
}
