#pragma once

// The geometry of railroad diagrams. A track is entered on the left at the origin, and left on the right.

#include <augur/report/svg.hpp>

#include <algorithm>
#include <string>
#include <vector>

namespace augur::detail {

inline constexpr pixels bend_radius = 10;
inline constexpr pixels track_gap = 10;

/// Heights count downwards from the entry.
struct track : svg_drawing {
    pixels width = 0;
    pixels top = 0;
    pixels bottom = 0;
    pixels exit = 0; ///< below the entry once a sequence has wrapped

    /// Takes in another track with its entry at (x, y).
    void add(const track& other, pixels x, pixels y) {
        place(other, x, y);
        top = (std::min)(top, y + other.top);
        bottom = (std::max)(bottom, y + other.bottom);
    }
};

/// Draws one line of a track, straight on and round corners. It heads right (+1) or left (-1).
class rail {
public:
    rail(track& on, pixels x, pixels y, pixels heading = 1) : on_(on), x_(x), y_(y), heading_(heading) {
        on.strokes.push_back({x, y, {}});
    }

    rail& to_x(pixels x) { return x == x_ ? *this : move("l", x - x_, 0); }

    /// Turns up or down, runs to the height `y`, and turns to the new heading.
    rail& swing(pixels y, pixels heading) {
        const pixels down = y > y_ ? 1 : -1;
        bend(heading_, down, heading_ == down);
        if (y != y_ + down * bend_radius) move("l", 0, y - down * bend_radius - y_);
        bend(heading, down, heading != down);
        heading_ = heading;
        return *this;
    }

    /// Marks the way that the line is heading.
    rail& arrow() {
        on_.strokes.back().moves += "m" + svg_pair(-5 * heading_, -4) + "l" + svg_pair(5 * heading_, 4) +
                                    "l" + svg_pair(-5 * heading_, 4) + "m" + svg_pair(5 * heading_, -4);
        return *this;
    }

private:
    void bend(pixels right, pixels down, bool clockwise) {
        move("a" + svg_pair(bend_radius, bend_radius) + (clockwise ? " 0 0 1 " : " 0 0 0 "),
             right * bend_radius, down * bend_radius);
    }

    rail& move(std::string_view command, pixels right, pixels down) {
        on_.strokes.back().moves.append(command).append(svg_pair(right, down));
        x_ += right;
        y_ += down;
        on_.top = (std::min)(on_.top, y_);
        on_.bottom = (std::max)(on_.bottom, y_);
        return *this;
    }

    track& on_;
    pixels x_;
    pixels y_;
    pixels heading_;
};

inline track station(const svg_box& box) {
    track made;
    made.boxes.push_back(box);
    made.width = box.width();
    made.top = -box_height / 2;
    made.bottom = box_height / 2;
    if (box.kind == box_kind::remark) rail(made, 0, 0).to_x(made.width);
    return made;
}

/// Each after the one before, on one line.
inline track in_line(const std::vector<track>& parts) {
    track made;
    for (const track& part : parts) {
        if (made.width > 0) {
            rail(made, made.width, made.exit).to_x(made.width + track_gap);
            made.width += track_gap;
        }
        made.add(part, made.width, made.exit);
        made.width += part.width;
        made.exit += part.exit;
    }
    return made;
}

/// Each after the one before, on as many lines as it takes to stay within `room`.
inline track in_turn(const std::vector<track>& parts, pixels room) {
    constexpr pixels indent = 2 * bend_radius;
    if (track whole = in_line(parts); whole.width <= room || parts.size() < 2) return whole;
    std::vector<std::vector<track>> rows(1);
    pixels used = 0;
    for (const track& part : parts) {
        if (used > 0 && used + part.width > room - 2 * indent) {
            rows.emplace_back();
            used = 0;
        }
        rows.back().push_back(part);
        used += part.width + track_gap;
    }
    track made;
    pixels end = 0;
    for (const std::vector<track>& members : rows) {
        const track row = in_line(members);
        pixels y = 0;
        if (end == 0) {
            rail(made, 0, 0).to_x(indent);
        } else {
            const pixels back = (std::max)(made.bottom + track_gap, made.exit + 2 * bend_radius);
            y = back + (std::max)(track_gap - row.top, 2 * bend_radius);
            rail(made, end, made.exit)
                .to_x(end + track_gap)
                .swing(back, -1)
                .to_x((end + indent) / 2)
                .arrow()
                .to_x(bend_radius)
                .swing(y, 1)
                .to_x(indent);
        }
        made.add(row, indent, y);
        made.exit = y + row.exit;
        end = indent + row.width;
        made.width = (std::max)(made.width, end + indent);
    }
    rail(made, end, made.exit).to_x(made.width);
    return made;
}

/// One of several, the first straight ahead and the others under it.
inline track stacked(const std::vector<track>& branches) {
    constexpr pixels side = 2 * bend_radius;
    if (branches.size() == 1) return branches[0];
    track made;
    for (const track& branch : branches) made.width = (std::max)(made.width, branch.width + 2 * side);
    made.exit = branches[0].exit;
    made.add(branches[0], side, 0);
    rail(made, 0, 0).to_x(side);
    rail(made, side + branches[0].width, made.exit).to_x(made.width);
    pixels last_exit = made.exit;
    for (std::size_t i = 1; i < branches.size(); ++i) {
        const pixels y = (std::max)(made.bottom + track_gap - branches[i].top, last_exit + side);
        last_exit = y + branches[i].exit;
        made.add(branches[i], side, y);
        rail(made, 0, 0).swing(y, 1);
        rail(made, side + branches[i].width, last_exit).to_x(made.width - side).swing(made.exit, 1);
    }
    return made;
}

/// The part, with a way over it.
inline track bypassed(const track& part) {
    constexpr pixels side = 2 * bend_radius;
    track made;
    made.width = part.width + 2 * side;
    made.exit = part.exit;
    made.add(part, side, 0);
    rail(made, 0, 0).to_x(side);
    rail(made, side + part.width, made.exit).to_x(made.width);
    rail(made, 0, 0)
        .swing((std::min)(part.top - track_gap, -side), 1)
        .to_x(made.width - side)
        .swing(made.exit, 1);
    return made;
}

/// The part, with a way back under it through `between`, which must read the same from right to left.
inline track looped(const track& part, const track& between = {}) {
    constexpr pixels side = 2 * bend_radius;
    constexpr pixels arrow_room = 12;
    track made;
    made.width = (std::max)(part.width, between.width + 2 * arrow_room) + 2 * side;
    made.exit = part.exit;
    const pixels part_x = (made.width - part.width) / 2;
    const pixels between_x = (made.width - between.width) / 2;
    const pixels back = (std::max)(part.bottom + track_gap - between.top, part.exit + side);
    made.add(part, part_x, 0);
    made.add(between, between_x, back);
    rail(made, 0, 0).to_x(part_x);
    rail(made, part_x + part.width, made.exit).to_x(made.width);
    const pixels between_end = between_x + between.width;
    rail(made, made.width - side + bend_radius / 2, made.exit)
        .swing(back, -1)
        .to_x(between.width > 0 ? between_end + arrow_room / 2 : between_end - 2)
        .arrow()
        .to_x(between_end);
    rail(made, side - bend_radius / 2, 0, -1).swing(back, 1).to_x(between_x);
    return made;
}

/// A whole diagram, with a bar at each end.
inline std::string track_as_svg(const track& body, std::string_view description) {
    constexpr pixels lead = 16;
    constexpr pixels bar = 8;
    const pixels y = (std::max)(-body.top, bar);
    const pixels end = lead + body.width;
    svg_drawing picture;
    picture.place(body, lead, y);
    picture.strokes.push_back({0, y - bar, "v16m4-16v16m0-8h12"});
    picture.strokes.push_back({end, y + body.exit, "h12m0-8v16m4-16v16"});
    return picture.element(end + lead, y + (std::max)(body.bottom, body.exit + bar), description);
}

} // namespace augur::detail
