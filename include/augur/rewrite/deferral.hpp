#pragma once

// What becomes of marks when alternatives that hold different ones share a symbol.
//
// Marks that all of them agree on run at once. A mark that notes a place runs at once too, for whichever
// alternative wants it: a note that nobody uses does no harm. The rest are put off until the choice is clear.
// Values that arrive meanwhile are set aside while those marks run, and taken back in order.

#include <augur/grammar/flat.hpp>
#include <augur/rewrite/item_lists.hpp>

namespace augur::detail {

/// One way that a rule may be going.
struct thread {
    u32 rest;    ///< the list of items still to come
    u32 pending; ///< the list of marks that are passed and not yet run, the latest first
    u32 rank;
    origin from;
};

constexpr bool is_note(item mark) { return mark.kind == item_kind::begin || mark.kind == item_kind::end; }
constexpr bool makes_node(item mark) { return mark.kind == item_kind::use && !is_span_slot(mark.number); }

/// Writes marks so that they can run now. A `take_back` among them stands for a value that has arrived since.
constexpr void write_marks(buffer<item>& body, slice<item> marks) {
    for (u32 i = marks.size; i-- > 0;)
        if (marks.data[i].kind == item_kind::take_back)
            body.push({item_kind::set_aside, marks.data[i].number});
    body.append(marks);
}

/// The pending marks of threads that go on together. Whatever can run is moved to `body`.
template <class = on_demand>
class deferral {
public:
    constexpr deferral(item_lists& lists, buffer<thread>& threads, buffer<item>& body)
        : lists_(lists), threads_(threads), body_(body) {
        bool all_alike = true;
        for (const thread& current : threads)
            all_alike = all_alike && current.pending == threads.data[0].pending;
        if (all_alike) {
            if (threads[0].pending != none) write_marks(body, unpack(threads[0].pending));
            for (thread& current : threads) current.pending = none;
            return;
        }
        for (const thread& current : threads) marks_.push(unpack(current.pending));
        run_common_start();
    }

    /// Gets ready for the symbol that they share. `value` is its number if it has a value, else `none`.
    constexpr obstacle pass_symbol(u32 value, bool runs_actions) {
        if (marks_.size == 0) return obstacle::absent;
        if (!run_notes()) return lists_.is_spent() ? obstacle::growth : obstacle::marks;
        run_common_nodes();
        run_values_if_alike();
        for (buffer<item>& marks : marks_) {
            if (marks.size > max_pending) return any_action() ? obstacle::action : obstacle::marks;
            if (runs_actions && has_action(marks)) return obstacle::action;
            if (value != none && value_marks(marks).size > 0) marks.push({item_kind::take_back, value});
        }
        return obstacle::absent;
    }

    constexpr bool has_put_off() const { return marks_.size > 0; }

    constexpr bool any_action() const {
        for (const buffer<item>& marks : marks_)
            if (has_action(marks)) return true;
        return false;
    }

    /// Hands what is still put off back to the threads.
    constexpr void finish() {
        for (u32 i = 0; i < marks_.size; ++i) {
            marks_[i].reverse();
            threads_[i].pending = lists_.prepend(marks_[i], none);
        }
    }

private:
    static constexpr u32 max_pending = 48;

    static constexpr bool has_action(slice<item> marks) {
        for (const item mark : marks)
            if (mark.kind == item_kind::action) return true;
        return false;
    }

    static constexpr buffer<item> value_marks(slice<item> marks) {
        buffer<item> found;
        for (const item mark : marks)
            if (!makes_node(mark)) found.push(mark);
        return found;
    }

    static constexpr u32 position_of(slice<item> marks, item wanted) {
        for (u32 i = 0; i < marks.size; ++i)
            if (marks.data[i] == wanted) return i;
        return none;
    }

    constexpr buffer<item> unpack(u32 pending) const {
        buffer<item> marks;
        lists_.append_to(marks, pending);
        marks.reverse();
        return marks;
    }

    constexpr void run_everywhere(item mark) {
        body_.push(mark);

        for (buffer<item>& marks : marks_)
            if (const u32 position = position_of(marks, mark); position != none) marks.erase(position);
    }

    constexpr void run_common_start() {
        for (const buffer<item>& marks : marks_)
            for (const item mark : marks)
                if (mark.kind == item_kind::take_back) return;
        for (;;) {
            for (const buffer<item>& marks : marks_)
                if (marks.size == 0 || marks[0] != marks_[0][0]) return;
            run_everywhere(marks_[0][0]);
        }
    }

    /// Whether a thread still needs what is in the slot that `note` would write.
    constexpr bool would_spoil(item note, u32 index) const {
        const u32 own = position_of(marks_[index], note);
        if (position_of(marks_[index], {item_kind::use, note.number}) < own) return true;
        if (own != none || note.kind == item_kind::end) return false;
        for (u32 at = threads_[index].rest, passed = 0; at != none; at = lists_.tail(at)) {
            if (++passed % 8 == 0) lists_.effort += 2;
            if (keeps_place(lists_.head(at)) && lists_.head(at).number == note.number)
                return lists_.head(at).kind != item_kind::begin;
        }
        return false;
    }

    static constexpr u32 first_note(slice<item> marks) {
        for (u32 i = 0; i < marks.size; ++i)
            if (is_note(marks.data[i])) return i;
        return none;
    }

    /// Tree nodes nest by the order of their notes, so each thread's order must be kept, but for that of
    /// beginnings.
    constexpr bool can_run(item note) const {
        lists_.effort += 3 * marks_.size;
        for (u32 i = 0; i < marks_.size; ++i) {
            lists_.effort += marks_[i].size / 4;
            if (would_spoil(note, i)) return false;
            const u32 own = position_of(marks_[i], note);
            for (const item earlier : marks_[i].view().part(0, own == none ? 0 : own))
                if (is_note(earlier) && (earlier.kind == item_kind::end || note.kind == item_kind::end))
                    return false;
        }
        return true;
    }

    constexpr bool run_notes() {
        for (bool any_left = true; any_left;) {
            bool progress = any_left = false;
            for (const buffer<item>& marks : marks_) {
                u32 next = first_note(marks);
                for (; next != none && !lists_.is_spent() && can_run(marks[next]);
                     next = first_note(marks), progress = true)
                    run_everywhere(marks[next]);
                any_left = any_left || next != none;
            }
            if (any_left && !progress) return false;
        }
        return true;
    }

    constexpr void run_common_nodes() {
        for (const item mark : buffer<item>(marks_[0])) {
            bool common = makes_node(mark);
            for (const buffer<item>& marks : marks_) common = common && marks.contains(mark);
            if (common) run_everywhere(mark);
        }
    }

    constexpr void run_values_if_alike() {
        const buffer<item> values = value_marks(marks_[0]);
        for (const buffer<item>& marks : marks_)
            if (!values.view().equals(value_marks(marks))) return;
        write_marks(body_, values);
        for (buffer<item>& marks : marks_)
            for (u32 i = marks.size; i-- > 0;)
                if (!makes_node(marks[i])) marks.erase(i);
    }

    item_lists& lists_;
    buffer<thread>& threads_;
    buffer<item>& body_;
    buffer<buffer<item>> marks_; // by thread, the earliest first; empty if they all had the same
};

} // namespace augur::detail
