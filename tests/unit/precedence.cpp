// %left, %right, %nonassoc and %prec, against a shift-reduce parser that settles its conflicts as yacc does.

#include "support/dice.hpp"
#include "support/helpers.hpp"

using namespace test;

namespace {

std::string tree_of(const augur::loaded_grammar& parser, std::string_view input) {
    const augur::result<augur::tree> parsed = parser.parse_tree(input);
    return parsed ? augur::to_sexpr(parsed.value()) : "refused";
}

std::string mistake(std::string_view text) { return errors_of(augur::load(text)); }

/// Operators named a, b, c..., each of which has a line for its token and one for its alternative.
class operator_table {
public:
    explicit operator_table(dice& random) : lines_(1 + random.below(4)) {
        for (std::string_view& line : lines_) line = random.one_in(2) ? "%left" : "%right";
        for (std::size_t count = 2 + random.below(5); count > 0; --count) {
            const std::size_t line = random.below(lines_.size());
            const auto place = operators_.empty() ? infix : static_cast<position>(random.below(3));
            operators_.push_back({place, line, random.one_in(3) ? random.below(lines_.size()) : line});
        }
    }

    std::string text() const {
        std::string out;
        for (std::size_t line = 0; line < lines_.size(); ++line) {
            out.append(lines_[line]).append(" L").append(std::to_string(line));
            for (std::size_t i = 0; i < operators_.size(); ++i)
                if (operators_[i].line == line) out += {' ', '\'', name(i), '\''};
            out += '\n';
        }
        out += "e -> 'n'";
        for (std::size_t i = 0; i < operators_.size(); ++i) {
            const entry& op = operators_[i];
            out.append(op.place == prefix ? " | '" : " | e '").append(1, name(i));
            out += op.place == postfix ? "'" : "' e";
            if (op.prec != op.line) out.append(" %prec L").append(std::to_string(op.prec));
        }
        return out;
    }

    std::string sentence(dice& random) const {
        std::string out;
        bool wants_operand = true;
        for (std::size_t count = 2 + random.below(12); count > 0; --count) {
            const std::size_t i = random.below(operators_.size());
            if (operators_[i].place == prefix && !wants_operand) continue;
            if (operators_[i].place != prefix && wants_operand) out += 'n';
            out += name(i);
            wants_operand = operators_[i].place != postfix;
        }
        return wants_operand ? out + 'n' : out;
    }

    std::string tree(std::string_view input) const {
        std::vector<std::pair<std::string, std::size_t>> open; // the text so far, and the line of the rule
        std::string operand;
        const auto reduce = [&] {
            operand = open.back().first + operand + ")";
            open.pop_back();
        };
        for (const char token : input) {
            const std::string leaf{'"', token, '"'};
            if (token == 'n') {
                operand = "(e " + leaf + ")";
                continue;
            }
            const entry& op = operators_[static_cast<std::size_t>(token - 'a')];
            while (op.place != prefix && !open.empty() &&
                   (open.back().second > op.line ||
                    (open.back().second == op.line && lines_[op.line] == "%left")))
                reduce();
            std::string start = "(e ";
            if (op.place != prefix) start.append(operand).append(" ");
            start += leaf;
            if (op.place == postfix)
                operand = start + ")";
            else
                open.emplace_back(start + " ", op.prec);
        }
        while (!open.empty()) reduce();
        return operand;
    }

private:
    enum position : unsigned char { infix, prefix, postfix };
    struct entry {
        position place;
        std::size_t line;
        std::size_t prec;
    };

    static char name(std::size_t index) { return static_cast<char>('a' + index); }

    std::vector<std::string_view> lines_;
    std::vector<entry> operators_;
};

} // namespace

TEST_CASE("random tables of operators give the trees that yacc gives") {
    for (unsigned seed = 0; seed < 500; ++seed) {
        dice random(seed);
        const operator_table table(random);
        const std::string text = table.text();
        CAPTURE(text);
        const augur::loaded_grammar parser = loaded(text);
        for (int round = 0; round < 10; ++round) {
            const std::string input = table.sentence(random);
            CAPTURE(input);
            REQUIRE(tree_of(parser, input) == table.tree(input));
        }
    }
}

TEST_CASE("precedence in the compiler") {
    using sums = augur::ebnf<"%left '+'\n%left '*'\ne -> e '*' e | e '+' e | '1' | '2' | '3'">;
    static_assert(augur::is_ll1<sums>);
    CHECK_BOTH(augur::validate<sums>("1*2+3") && !augur::validate<sums>("1*+3"));
    CHECK(augur::to_sexpr(augur::parse_tree<sums>("1*2+3").value()) ==
          R"((e (e (e "1") "*" (e "2")) "+" (e "3")))");
}

TEST_CASE("operators that do not chain, and operators of several tokens") {
    const augur::loaded_grammar parser = loaded(R"(
        %right '?' ':'
        %nonassoc '<' '!'
        %left '+' '-'
        %left '['
        e -> e '?' e ':' e | e '<' e | '!' e | e ('+' | '-') e | e '[' e ']' | 'n')");
    CHECK(tree_of(parser, "n<n<n") == "refused");
    CHECK(tree_of(parser, "!n<n") == "refused");
    CHECK(tree_of(parser, "n<n-n[n<n]") ==
          R"((e (e "n") "<" (e (e "n") "-" (e (e "n") "[" (e (e "n") "<" (e "n")) "]"))))");
    CHECK(tree_of(parser, "n?n:n?n:n") ==
          R"((e (e "n") "?" (e "n") ":" (e (e "n") "?" (e "n") ":" (e "n"))))");
    CHECK(loaded(augur::to_text(parser.analysis())).validate("n<n+n?n:n"));
}

TEST_CASE("a literal that only names a line is no token") {
    CHECK(loaded("%token w /[a-z]+/\n%left '+' 'or'\ne -> e '+' e | w").validate("or+or"));
}

TEST_CASE("mistakes in precedence") {
    CHECK(has(mistake("%left '+'\ne -> e '+' e | e '*' e | 'n'"), "25: this operator has no precedence"));
    CHECK(has(mistake("%left '+'\n%right '+'\ne -> e '+' e | 'n'"), "17: this has a precedence already"));
    CHECK(has(mistake("%left '+'\ne -> e '+' e %prec NEG | 'n'"), "29: this is in no %left"));
    CHECK(has(mistake("%left e\ne -> e '+' e | 'n'"), "6: this is a rule"));
    CHECK(has(mistake("%left\ne -> 'n'"), "expected the operators after %left"));
    CHECK(has(mistake("%left X\ns -> 'i' s %prec X | 'i' s 'e' s | 'n'"), "for a dangling else"));
    CHECK(has(mistake("%left X\ne -> (e '+' e %prec X) | 'n'"), "at the end of a whole alternative"));
    CHECK(has(mistake("%nonassoc '<' '!'\ne -> e '<' e | e '!' | 'n'"), "a line of its own"));

    std::string lines;
    std::string rule = "e -> 'n'";
    for (int i = 0; i < 500; ++i) {
        lines.append("%nonassoc 'o").append(std::to_string(i)).append("'\n");
        rule.append(" | e 'o").append(std::to_string(i)).append("' e");
    }
    CHECK(has(mistake(lines + rule), "too many operators"));
}
