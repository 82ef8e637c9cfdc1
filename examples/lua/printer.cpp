#include "lua/printer.hpp"

#include <algorithm>
#include <charconv>
#include <vector>

namespace lua {
namespace {

// In the order of their enumerations.
constexpr std::string_view constants[] = {"nil", "false", "true", "..."};
constexpr std::string_view attributes[] = {"", "<const>", "<close>"};
constexpr std::string_view unary_operators[] = {"-", "not", "#", "~"};
constexpr std::string_view binary_operators[] = {"^",  "*",  "/",  "//", "%",  "+",   "-",
                                                 "..", "<<", ">>", "&",  "~",  "|",   "<",
                                                 ">",  "<=", ">=", "~=", "==", "and", "or"};

std::string numeral(std::int64_t whole) { return std::to_string(whole); }

std::string numeral(double real) {
    char digits[32];
    const std::string text(digits, std::to_chars(digits, digits + sizeof digits, real).ptr);
    return text.find_first_of(".en") == std::string::npos ? text + ".0" : text;
}

std::string in_quotes(std::string_view bytes) {
    std::string text = "\"";
    for (const char c : bytes) {
        const auto byte = static_cast<unsigned char>(c);
        if (const std::size_t named = std::string_view("\"\\\n\t").find(c); named != std::string_view::npos)
            text += {'\\', "\"\\nt"[named]};
        else if (byte < ' ' || byte > '~')
            text += {'\\', 'x', "0123456789ABCDEF"[byte / 16], "0123456789ABCDEF"[byte % 16]};
        else
            text += c;
    }
    return text + '"';
}

/// A chain such as `a + b + c + ...` is as deep as it is long, so nothing here recurses: a node is only
/// replaced by its pieces, on a stack of what is still to be written.
class printer {
public:
    explicit printer(const ast::chunk& tree) : tree_(tree) {}

    std::string run() {
        put(tree_.body);
        std::reverse(pending_.begin(), pending_.end());
        while (!pending_.empty()) {
            const piece next = std::move(pending_.back());
            pending_.pop_back();
            const auto older = static_cast<std::ptrdiff_t>(pending_.size());
            std::visit([this](const auto& content) { write(content); }, next);
            std::reverse(pending_.begin() + older, pending_.end());
        }
        return out_.empty() ? out_ : std::move(out_) + '\n';
    }

private:
    enum class layout : unsigned char { open, close, indent, outdent };
    using piece = std::variant<std::string, layout, ast::expression_ref, ast::statement_ref>;

    // --- Writing a piece ---

    void write(const std::string& word) {
        if (!out_.empty() && out_.back() != '(' && out_.back() != ' ' && out_.back() != '\n') out_ += ' ';
        out_ += word;
    }
    void write(layout step) {
        switch (step) {
        case layout::open: return write("(");
        case layout::close: out_ += ')'; return;
        case layout::indent: ++depth_; return;
        case layout::outdent: --depth_; return;
        }
    }
    void write(ast::expression_ref part) {
        std::visit([this](const auto& form) { put(form); }, part->form);
    }
    void write(ast::statement_ref part) {
        if (!out_.empty()) out_.append(1, '\n').append(2 * depth_, ' ');
        std::visit([this](const auto& form) { put(form); }, part->form);
    }

    // --- Breaking a node into pieces ---

    template <class... Parts>
    void node(std::string_view head, const Parts&... parts) {
        put(layout::open);
        put(head);
        (put(parts), ...);
        put(layout::close);
    }

    /// A part that is shown as a node of its own.
    template <class Part>
    struct labelled {
        std::string_view head;
        const Part& part;
    };
    template <class Part>
    static labelled<Part> under(std::string_view head, const Part& part) {
        return {head, part};
    }

    void put(std::string_view word) { pending_.emplace_back(std::string(word)); }
    void put(layout step) { pending_.emplace_back(step); }
    void put(ast::expression_ref part) { pending_.emplace_back(part); }
    void put(const ast::block& statements) {
        if (&statements != &tree_.body) put(layout::indent);
        for (const ast::statement_ref part : statements) pending_.emplace_back(part);
        if (&statements != &tree_.body) put(layout::outdent);
    }
    template <class Part>
    void put(const labelled<Part>& group) {
        node(group.head, group.part);
    }
    template <class Part>
    void put(const ast::arena_list<Part>& parts) {
        for (const Part& part : parts) put(part);
    }
    template <class Part>
    void put(const std::optional<Part>& part) {
        if (part) put(*part);
    }

    void put(ast::damaged) { put("<error>"); }
    void put(ast::constant value) { put(constants[static_cast<std::size_t>(value)]); }
    void put(const ast::number& it) {
        put(std::visit([](auto value) { return numeral(value); }, it.value));
    }
    void put(const ast::string& it) { put(in_quotes(it.value)); }
    void put(const ast::name& it) { put(it.text); }
    void put(const ast::unary& it) {
        node(unary_operators[static_cast<std::size_t>(it.operation)], it.operand);
    }
    void put(const ast::binary& it) {
        node(binary_operators[static_cast<std::size_t>(it.operation)], it.left, it.right);
    }
    void put(const ast::parentheses& it) { node("parentheses", it.inner); }
    void put(const ast::index& it) { node("index", it.object, it.key); }
    void put(const ast::member& it) { node("member", it.object, it.key); }
    void put(const ast::call& it) { node("call", it.callee, it.arguments); }
    void put(const ast::method_call& it) { node("method-call", it.object, it.method, it.arguments); }
    void put(const ast::table& it) { node("table", it.fields); }
    void put(const ast::function& it) { node("function", under("parameters", it.parameters), it.body); }
    void put(const ast::parameter_list& it) {
        put(it.names);
        if (it.has_varargs) put("...");
    }
    void put(const ast::field& it) {
        if (const auto* const name = std::get_if<ast::identifier>(&it.key))
            node("named", *name, it.value);
        else if (const auto* const key = std::get_if<ast::expression_ref>(&it.key))
            node("keyed", *key, it.value);
        else
            put(it.value);
    }

    void put(const ast::local_name& it) {
        put(std::string(it.name).append(attributes[static_cast<std::size_t>(it.attribute)]));
    }
    void put(const ast::local& it) { node("local", under("names", it.names), it.values); }
    void put(const ast::assignment& it) { node("assign", under("targets", it.targets), it.values); }
    void put(const ast::call_statement& it) { put(it.call); }
    void put(const ast::label& it) { node("label", it.name); }
    void put(const ast::goto_statement& it) { node("goto", it.label); }
    void put(ast::break_statement) { node("break"); }
    void put(const ast::return_statement& it) { node("return", it.values); }
    void put(const ast::do_block& it) { node("do", it.body); }
    void put(const ast::while_loop& it) { node("while", it.condition, it.body); }
    void put(const ast::repeat_loop& it) { node("repeat", it.body, under("until", it.until)); }
    void put(const ast::branch& it) { node("when", it.condition, it.body); }
    void put(const ast::if_statement& it) {
        if (it.otherwise)
            node("if", it.branches, under("else", *it.otherwise));
        else
            node("if", it.branches);
    }
    void put(const ast::numeric_for& it) { node("for", it.variable, it.first, it.last, it.step, it.body); }
    void put(const ast::generic_for& it) { node("for-in", under("names", it.variables), it.values, it.body); }
    void put(const ast::function_statement& it) {
        node(it.method ? "define-method" : "define", it.path, it.method, it.definition);
    }
    void put(const ast::local_function& it) { node("define-local", it.name, it.definition); }

    const ast::chunk& tree_;
    std::vector<piece> pending_;
    std::string out_;
    std::size_t depth_ = 0;
};

} // namespace

std::string to_text(const ast::chunk& tree) { return printer(tree).run(); }

} // namespace lua
