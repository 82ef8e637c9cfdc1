#pragma once

// The rules on what may be defined where, which no grammar can state.

#include "toml/value.hpp"

#include <augur/augur.hpp>

#include <string>
#include <utility>
#include <vector>

namespace toml_example {

/// The parser's context. It reports each mistake at the part of the key that makes it.
class document {
public:
    using scope = augur::scope<document>;

    /// Of a header; or of a key, together with the keys of the inline tables that it is in. Printing a value
    /// and freeing it take native stack for each.
    static constexpr std::size_t max_key_parts = 256;

    table root{{}, origin::header};

    // The actions. A key waits on a stack until its line or its value is complete; `parts` is its length.

    static void push_key_part(scope& at, std::string name) {
        if (at.context.keys_.size() == max_key_parts)
            at.fail("keys nest too deeply: the limit is " + std::to_string(max_key_parts) + " parts");
        at.context.keys_.push_back({std::move(name), at.span});
    }

    static void assign(scope& at, std::size_t parts, value&& content) {
        document& self = at.context;
        table& home = !self.inline_tables_.empty() ? self.inline_tables_.back()
                      : self.section_ != nullptr   ? *self.section_
                                                   : self.root;
        if (table* const parent = self.parent_of_key(at, home, parts, origin::dotted_key)) {
            key_part& last = self.keys_.back();
            const auto [member, is_new] =
                parent->members.try_emplace(std::move(last.name), std::move(content));
            if (!is_new) refuse(at, last, member->second);
        }
        self.keys_.resize(self.keys_.size() - parts);
    }

    static void open_table(scope& at, std::size_t parts) {
        value* const named = at.context.header_target(at, parts, {table{{}, origin::implication}});
        table* const opened = named != nullptr ? std::get_if<table>(&named->data) : nullptr;
        if (opened != nullptr && opened->made_by == origin::implication) {
            opened->made_by = origin::header;
            at.context.section_ = opened;
        } else if (named != nullptr) {
            refuse(at, at.context.keys_.back(), *named);
        }
        at.context.keys_.clear();
    }

    static void append_table(scope& at, std::size_t parts) {
        value* const named = at.context.header_target(at, parts, {array{{}, origin::header}});
        array* const tables = named != nullptr ? std::get_if<array>(&named->data) : nullptr;
        if (tables != nullptr && tables->made_by == origin::header) {
            tables->elements.push_back({table{{}, origin::header}});
            at.context.section_ = &std::get<table>(tables->elements.back().data);
        } else if (named != nullptr) {
            refuse(at, at.context.keys_.back(), *named);
        }
        at.context.keys_.clear();
    }

    static void open_inline_table(scope& at) { at.context.inline_tables_.emplace_back(); }

    static table close_inline_table(scope& at) {
        table closed = std::move(at.context.inline_tables_.back());
        at.context.inline_tables_.pop_back();
        return closed;
    }

private:
    struct key_part {
        std::string name;
        augur::span where;
    };

    /// The member that a header names, which is `fresh` if it is new; or null after a mistake.
    value* header_target(scope& at, std::size_t parts, value&& fresh) {
        table* const parent = parent_of_key(at, root, parts, origin::implication);
        if (parent == nullptr) return nullptr;
        return &parent->members.try_emplace(std::move(keys_.back().name), std::move(fresh)).first->second;
    }

    /// Follows all but the last part of the newest key, and makes the tables that are missing.
    table* parent_of_key(scope& at, table& home, std::size_t parts, origin maker) {
        table* parent = &home;
        for (std::size_t i = keys_.size() - parts; parent != nullptr && i + 1 < keys_.size(); ++i) {
            const auto [member, is_new] = parent->members.try_emplace(std::move(keys_[i].name));
            if (is_new) member->second.data = table{{}, maker};
            parent =
                maker == origin::dotted_key ? enter_by_key(member->second) : enter_by_header(member->second);
            if (parent == nullptr) refuse(at, keys_[i], member->second, ", which cannot be extended here");
        }
        return parent;
    }

    static table* enter_by_key(value& member) {
        table* const inner = std::get_if<table>(&member.data);
        if (inner == nullptr || inner->made_by == origin::literal || inner->made_by == origin::header)
            return nullptr;
        inner->made_by = origin::dotted_key;
        return inner;
    }

    static table* enter_by_header(value& member) {
        if (array* const tables = std::get_if<array>(&member.data);
            tables != nullptr && tables->made_by == origin::header)
            return &std::get<table>(tables->elements.back().data);
        table* const inner = std::get_if<table>(&member.data);
        return inner != nullptr && inner->made_by != origin::literal ? inner : nullptr;
    }

    static const char* describe(const value& known) {
        if (const table* const inner = std::get_if<table>(&known.data))
            return inner->made_by == origin::literal      ? "an inline table"
                   : inner->made_by == origin::dotted_key ? "a table of dotted keys"
                   : inner->made_by == origin::header     ? "a table with a header"
                                                          : "a table";
        if (const array* const inner = std::get_if<array>(&known.data))
            return inner->made_by == origin::literal ? "an array" : "an array of tables";
        return "a value";
    }

    static void refuse(scope& at, const key_part& part, const value& known, const char* more = "") {
        at.fail(part.where, std::string("this key is already defined as ") + describe(known) + more);
    }

    table* section_ = nullptr; // that of the last header
    std::vector<table> inline_tables_;
    std::vector<key_part> keys_;
};

} // namespace toml_example
