#pragma once

// A flat grammar as text that loads again.

#include <augur/grammar/describe.hpp>
#include <augur/grammar/layout_terminals.hpp>
#include <augur/support/ascii.hpp>

namespace augur::detail {

template <class = on_demand>
class grammar_printer {
public:
    constexpr grammar_printer(const written_grammar& written, const flat_grammar& flat,
                              const rule_names& names)
        : written_(written), flat_(flat), names_(names) {}

    constexpr text run() {
        if (written_.settings.bytes) out_ << "%bytes\n";
        if (written_.settings.contextual) out_ << "%contextual\n";
        if (written_.settings.look_ahead > 0)
            (out_ << "%look_ahead ").number(written_.settings.look_ahead) << '\n';
        for (u32 id = 1; id < written_.terminals.size; ++id) write_declaration(id);
        if (written_.settings.has_layout()) write_layout();
        if (!out_.empty()) out_ << '\n';
        for (const rule_id rule : listed_rules(flat_)) {
            if (names_.is_part[rule]) continue;
            write_name(names_[rule]);
            out_ << " ->";
            write_alternatives(rule, flat_.rules[rule].count);
            out_ << " ;\n";
        }
        return out_;
    }

private:
    /// The name of a C++ type may have characters that a name in grammar text may not.
    constexpr void write_name(std::string_view name) {
        for (std::size_t i = 0; i < name.size(); ++i) {
            const char c = name[i];
            const bool may_lead = is_letter(c) || c == '_' || static_cast<u8>(c) >= 0x80;
            if (i == 0 && !may_lead) out_ << '_';
            if (may_lead || is_digit(c) || c == '\'')
                out_ << c;
            else if (c == '-' && i + 1 < name.size() && is_word_character(name[i + 1]))
                out_ << c;
            else if (c == ':')
                out_ << '_';
            else
                (out_ << '_').hex(static_cast<u8>(c));
        }
    }

    constexpr void write_regex(std::string_view regex) {
        out_ << " /";
        for (std::size_t i = 0; i < regex.size();) {
            const bool escaped = regex[i] == '\\' && i + 1 < regex.size();
            if (escaped || regex[i] == '/') out_ << '\\';
            i += escaped ? 1 : 0;
            const character next = decode_utf8(regex, i);
            if (next.valid && next.code >= 0x80)
                out_ << regex.substr(i, next.length);
            else
                write_escaped(out_, regex.substr(i, 1));
            i += next.length;
        }
        out_ << '/';
    }

    constexpr void write_layout() {
        const layout_terminals tokens = written_.settings.layout;
        out_ << "%layout";
        for (const u32 id : {tokens.line_end, tokens.indent, tokens.dedent}) {
            out_ << ' ';
            write_name(written_.spelling(id));
        }
        out_ << '\n';
        for_each_joined(written_, [this](u32 opener, u32 closer) {
            out_ << "%joined " << written_.spelling(opener) << ' ' << written_.spelling(closer) << '\n';
        });
    }

    constexpr void write_declaration(u32 id) {
        const terminal& token = written_.terminals[id];
        if (token.glued || token.is_layout() || token.kind == terminal_kind::text_end) return;
        if (token.kind == terminal_kind::literal) {
            if (token.any_case) out_ << "%nocase " << written_.spelling(id) << '\n';
            if (token.soft) out_ << "%soft " << written_.spelling(id) << '\n';
            return;
        }
        const bool has_regex = token.kind == terminal_kind::pattern;
        if (token.skipped != skipping::never && !has_regex) {
            write_escaped(out_ << "# also ignored, by C++ code: ", written_.spelling(id));
            return void(out_ << '\n');
        }
        if (token.skipped == skipping::never)
            out_ << "%token ", write_name(written_.spelling(id));
        else
            out_ << (token.skipped == skipping::anywhere ? "%skip" : "%skip_first");
        if (has_regex)
            write_regex(written_.text_of(token.pattern));
        else if (token.kind != terminal_kind::abstract)
            out_ << "  # matched by C++ code";
        out_ << '\n';
        if (token.reserves && token.skipped == skipping::never) {
            out_ << "%reserved ";
            write_name(written_.spelling(id));
            out_ << '\n';
        }
        if (token.priority == 0 || token.skipped != skipping::never) return;
        out_ << "%priority ";
        write_name(written_.spelling(id));
        const long long priority = token.priority;
        (out_ << (priority < 0 ? " -" : " ")).number(static_cast<u64>(priority < 0 ? -priority : priority))
            << '\n';
    }

    /// Writes the first `count` alternatives; that of a repetition without the step back to its start.
    constexpr void write_alternatives(rule_id rule, u32 count) {
        for (u32 id = flat_.rules[rule].first; id < flat_.rules[rule].first + count; ++id) {
            if (id != flat_.rules[rule].first) out_ << " |";
            for (u32 rank = 0; rank < flat_.productions[id].rank; ++rank) out_ << " %prefer";
            for (u32 guard = flat_.productions[id].guard; guard != none;
                 guard = flat_.rules[guard].next_guard)
                write_guard(rule_id{guard});
            const u32 before = out_.chars.size;
            const slice<item> body = flat_.body(id);
            for (const item step : body.part(
                     0,
                     body.size -
                         (flat_.rules[rule].kind == rule_kind::repetition && names_.is_part[rule] ? 1 : 0)))
                if (is_symbol(step)) write_symbol(step);
            if (out_.chars.size == before) out_ << " %empty";
        }
    }

    constexpr void write_guard(rule_id guard) {
        out_ << (flat_.rules[guard].kind == rule_kind::if_ahead ? " &" : " !");
        if (!names_.is_part[guard]) return write_name(names_[guard]);
        out_ << '(';
        write_alternatives(guard, flat_.rules[guard].count);
        out_ << " )";
    }

    constexpr void write_symbol(item symbol) {
        out_ << ' ';
        if (symbol.kind == item_kind::terminal) {
            const terminal& token = written_.terminals[symbol.number];
            if (token.kind == terminal_kind::literal || token.kind == terminal_kind::text_end)
                return void(out_ << written_.spelling(symbol.number));
            if (token.glued) out_ << "%glued ";
            return write_name(written_.spelling(token.glued ? token.twin : symbol.number));
        }
        const rule_kind kind = flat_.rules[symbol.number].kind;
        if (!is_bracketed(kind) || !names_.is_part[symbol.number]) return write_name(names_[symbol.number]);
        out_ << (kind == rule_kind::group ? '(' : kind == rule_kind::option ? '[' : '{');
        write_alternatives(rule_id{symbol.number},
                           kind == rule_kind::group ? flat_.rules[symbol.number].count : 1);
        out_ << (kind == rule_kind::group ? " )" : kind == rule_kind::option ? " ]" : " }");
    }

    const written_grammar& written_;
    const flat_grammar& flat_;
    const rule_names& names_;
    text out_;
};

template <class = on_demand>
constexpr text write_grammar(const written_grammar& written, const flat_grammar& flat,
                             const rule_names& names) {
    return grammar_printer(written, flat, names).run();
}

} // namespace augur::detail
