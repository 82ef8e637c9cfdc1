#include "python/checks.hpp"

#include "python/check_lists.hpp"
#include "python/escapes.hpp"
#include "python/grammar.hpp"

#include <algorithm>

namespace python {
namespace {

using node = augur::tree::node;

bool is_rule(node part) { return part.kind() == augur::node_kind::rule; }
node first_child(node parent) { return *parent.children().begin(); }
inline bool has_one_child(node parent) { return first_child(parent).size() == parent.size() - 1; }

bool has_literal(node parent, std::string_view text) {
    return std::ranges::any_of(parent.children(),
                               [&](node child) { return !is_rule(child) && child.text() == text; });
}

template <class... Symbols>
bool is_one_of(node part) {
    return (part.is<Symbols>() || ...);
}

/// Goes down through the rules that only pass an operand on.
node core_of(node part) {
    while (part.size() > 2 && has_one_child(part)) part = first_child(part);
    return part.size() == 2 && !part.is<syntax::more_elements>() ? first_child(part) : part;
}

bool is_name(node part) { return core_of(part).is<syntax::name>(); }

enum class target_use : unsigned char { assigned, deleted, single };

class checker {
public:
    std::vector<augur::error> errors;

    void visit_all(const augur::tree& parsed, std::size_t max_errors) {
        for (check_lists<check_function> found(parsed, check_for);
             errors.size() < max_errors && found.fill();)
            for (const auto& [check, nodes] : found.lists())
                for (const node part : nodes) (this->*check)(part);
    }

    /// A backslash cannot join the last line to nothing.
    void ending(std::string_view blanks, std::size_t end) {
        const std::size_t sign = blanks.ends_with("\\\n") ? 2 : blanks.ends_with("\\\r\n") ? 3 : 0;
        const std::size_t comment = blanks.rfind('#');
        if (sign > 0 && (comment == blanks.npos || blanks.find('\n', comment) + 1 < blanks.size()))
            fail({end - sign, end - sign + 1}, "the text ends where a line should go on");
    }

private:
    using check_function = void (checker::*)(node);

    static check_function check_for(node part) {
        if (!is_rule(part)) return nullptr;
        if (part.is<syntax::assignment_or_expression>()) return &checker::assignment;
        if (part.is<syntax::star_target>()) return &checker::star_target;
        if (part.is<syntax::del_stmt>()) return &checker::deletion;
        if (is_one_of<syntax::named_expression, syntax::slice, syntax::braces>(part)) return &checker::named;
        if (is_one_of<syntax::arguments, syntax::pattern_arguments>(part)) return &checker::arguments;
        if (part.is<syntax::class_def>()) return &checker::class_def;
        if (is_one_of<syntax::parameters, syntax::lambda_parameters>(part)) return &checker::parameters;
        if (part.is<syntax::try_stmt>()) return &checker::handlers;
        if (part.is<syntax::strings>()) return &checker::strings;
        if (part.is<syntax::pattern>()) return &checker::pattern;
        return part.is<syntax::mapping_pattern>() ? &checker::mapping_pattern : nullptr;
    }

    void fail(augur::span where, std::string_view why) {
        errors.emplace_back(augur::error_kind::syntax, where, why);
    }
    void fail(node part, std::string_view why) { fail(part.span(), why); }

    // --- Targets ---

    void assignment(node statement) {
        std::optional<node> left;
        for (const node child : statement.children()) {
            if (is_rule(child))
                left = child;
            else if (child.text() != "=")
                return target(first_child(statement), target_use::single);
            else if (left)
                target(*left, target_use::assigned);
        }
    }

    void star_target(node part) {
        for (const node child : part.children())
            if (is_rule(child)) target(child, target_use::assigned);
    }

    void deletion(node statement) {
        for (const node child : statement.children())
            if (is_rule(child)) target(child, target_use::deleted);
    }

    void target(node whole, target_use use) {
        if (is_plain_target(core_of(whole))) return;
        for (targets_.assign(1, whole); !targets_.empty();) {
            const node part = core_of(targets_.back());
            targets_.pop_back();
            if (is_plain_target(part)) continue;
            if (!holds_targets(part, use))
                return fail(part, use == target_use::deleted ? "this cannot be deleted"
                                  : use == target_use::assigned
                                      ? "this cannot be assigned to"
                                      : "only a name, an attribute or a subscript can be the target here");
            for (const node child : part.children())
                if (is_rule(child)) targets_.push_back(child);
        }
    }

    /// A primary that is more than its atom is an attribute or a subscript, unless it is awaited or called.
    static bool is_plain_target(node core) {
        return core.is<syntax::name>() || (core.is<syntax::primary>() && !core.text().ends_with(')') &&
                                           first_child(core).text() != "await");
    }

    static bool holds_targets(node part, target_use use) {
        if (use == target_use::single)
            return part.is<syntax::parentheses>() && std::ranges::distance(part.children()) == 3;
        return is_one_of<syntax::star_expressions, syntax::parentheses, syntax::brackets,
                         syntax::more_elements>(part) ||
               (part.is<syntax::starred>() && use == target_use::assigned);
    }

    void named(node parent) {
        if (has_one_child(parent)) return;
        node left = parent;
        for (const node child : parent.children()) {
            if (!is_rule(child) && child.text() == ":=" && !is_name(left))
                fail(left, "only a name can come before ':='");
            left = child;
        }
    }

    // --- Lists ---

    void arguments(node list) {
        bool has_keyword = false;
        bool has_unpacked_keywords = false;
        for (const node argument : list.children()) {
            if (!is_rule(argument)) continue;
            const node first = first_child(argument);
            const bool is_plain = has_one_child(argument);
            if (!is_rule(first)) {
                if (first.text() == "*" && has_unpacked_keywords)
                    return fail(argument, "a '*' argument cannot follow a '**' argument");
                has_unpacked_keywords = has_unpacked_keywords || first.text() == "**";
            } else if (!is_plain && has_literal(argument, "=")) {
                if (!is_name(first)) return fail(first, "only a name can come before '=' in an argument");
                has_keyword = true;
            } else if (has_keyword || has_unpacked_keywords) {
                return fail(argument, "a positional argument cannot follow a keyword argument");
            } else if (!is_plain) {
                if (argument.find<syntax::for_if_clauses>() && argument.size() != list.size() - 3)
                    return fail(argument, "a generator needs parentheses unless it is the only argument");
                named(argument);
            }
        }
    }

    void class_def(node definition) {
        if (const std::optional<node> bases = definition.find<syntax::arguments>())
            if (const std::optional<node> base = bases->find<syntax::argument>();
                base && base->size() == bases->size() - 3 && base->find<syntax::for_if_clauses>())
                fail(*base, "a generator needs parentheses among the bases of a class");
    }

    void parameters(node list) {
        enum { nothing, names, slash, star, double_star } reached = nothing;
        bool has_default = false;
        augur::span bare_star{}; // empty if there is none
        for (const node parameter : list.children()) {
            if (!is_rule(parameter)) continue;
            const std::string_view sign = first_child(parameter).text();
            if (reached == double_star) return fail(parameter, "no parameter can follow the one with '**'");
            if (sign == "/") {
                if (reached != names)
                    return fail(parameter, "'/' can come only once, after a parameter and before any '*'");
                reached = slash;
            } else if (sign == "*") {
                if (reached == star) return fail(parameter, "'*' can come only once");
                if (parameter.size() == 2) bare_star = parameter.span();
                reached = star;
            } else if (sign == "**") {
                reached = double_star;
            } else if (reached == star) {
                bare_star = {};
            } else {
                const bool had_default = has_default;
                has_default = has_literal(parameter, "=");
                if (had_default && !has_default)
                    return fail(parameter, "a parameter with no default cannot follow one with a default");
                if (reached == nothing) reached = names;
            }
        }
        if (bare_star.size() > 0) fail(bare_star, "a named parameter must follow a bare '*'");
    }

    void handlers(node statement) {
        std::optional<bool> are_starred;
        for (const node handler : statement.all<syntax::except_block>()) {
            const bool is_starred = has_literal(handler, "*");
            if (are_starred.value_or(is_starred) != is_starred)
                return fail(first_child(handler), "one 'try' cannot have both 'except' and 'except*'");
            are_starred = is_starred;
        }
    }

    // --- Patterns ---

    void pattern(node whole) {
        for (const node child : whole.children()) {
            if (!is_rule(child) && child.text() == "_") fail(child, "'_' cannot be a target here");
            if (is_rule(child) && child.size() > 3 && first_child(child).is<syntax::dotted_name>() &&
                first_child(first_child(child)).text() == "_")
                fail(child, "'_' is the wildcard here, and cannot start a value or a class");
        }
    }

    void mapping_pattern(node whole) {
        const std::optional<node> rest = whole.find<syntax::double_star_pattern>();
        if (!rest) return;
        for (const node child : rest->children())
            if (child.text() == "_") fail(child, "'_' cannot be a target here");
        for (const node child : whole.children())
            if (is_rule(child) && child.index() > rest->index())
                return fail(*rest, "'**' must come last in a mapping pattern");
    }

    // --- Strings ---

    void strings(node whole) {
        const std::string_view text = whole.text();
        const bool is_lone_and_unprefixed = whole.size() == 2 && text.front() == text.back();
        if (is_lone_and_unprefixed && text.find('\\') == text.npos) return;
        std::optional<bool> are_bytes;
        for (const node piece : whole.children()) {
            const string_literal literal = split_literal(piece.text());
            if (are_bytes.value_or(literal.is_bytes) != literal.is_bytes)
                return fail(piece, "bytes and text cannot be joined");
            are_bytes = literal.is_bytes;
            if (const std::optional<literal_fault> fault = find_fault(literal)) {
                const std::size_t at = piece.span().begin + fault->offset;
                fail({at, at + 1}, fault->why);
            }
            for (const node field : piece.children())
                if (is_rule(field)) replacement_field(field, literal.quote, 1);
        }
    }

    /// Python 3.11 finds the end of an f-string before it looks inside, which limits what a field may have.
    void replacement_field(node field, std::string_view quote, int depth) {
        if (depth > 2) return fail(field, "the fields of an f-string are nested too deeply");
        if (depth == 1 && ends_string(field.text(), quote))
            return fail(field, "this field has the end of its f-string inside it");
        const std::optional<node> format = field.find<syntax::format_spec>();
        const std::size_t length = (format ? format->span().begin : field.span().end) - field.span().begin;
        const std::string_view code = field.text().substr(0, length);
        if (code.find('\\') != code.npos)
            return fail(field, "a field of an f-string cannot have a backslash");
        if (code.find('#') != code.npos || code.find("lambda") != code.npos) field_tokens(field);
        if (!format) return;
        for (const node inner : format->children())
            if (is_rule(inner)) replacement_field(inner, quote, depth + 1);
    }

    void field_tokens(node field) {
        std::vector<std::pair<node, bool>> work{{field, false}};
        while (!work.empty()) {
            auto [parent, is_enclosed] = work.back();
            work.pop_back();
            for (const node child : parent.children()) {
                if (child.leading().find('#') != std::string_view::npos)
                    return fail(field, "a field of an f-string cannot have a comment");
                if (!is_rule(child) && child.text() == "lambda" && !is_enclosed)
                    return fail(child, "a lambda in an f-string needs parentheses");
                if (is_rule(child) && !child.is<syntax::format_spec>())
                    work.emplace_back(child, is_enclosed || child.is<syntax::primary>());
            }
        }
    }

    std::vector<node> targets_;
};

} // namespace

std::vector<augur::error> check(const augur::tree& parsed, std::size_t max_errors) {
    checker found;
    found.visit_all(parsed, max_errors);
    std::size_t last_end = 0;
    for (std::size_t index = parsed.size(); index-- > 0 && last_end == 0;)
        if (!is_rule(parsed[index]) && parsed[index].span().size() > 0) last_end = parsed[index].span().end;
    found.ending(parsed.source().substr(last_end), parsed.source().size());
    std::ranges::sort(found.errors, {},
                      [](const augur::error& fault) { return std::pair(fault.span.begin, fault.span.end); });
    found.errors.resize(std::min(found.errors.size(), max_errors));
    return std::move(found.errors);
}

} // namespace python
