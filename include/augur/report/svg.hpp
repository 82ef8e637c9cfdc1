#pragma once

// Lines and labelled boxes as inline SVG. Their colours and fonts come from the page's style sheet.

#include <augur/report/display_width.hpp>
#include <augur/report/escape.hpp>

#include <string>
#include <vector>

namespace augur::detail {

using pixels = long long;

inline constexpr pixels box_height = 24;

enum class box_kind : u8 { rule, token, literal, fault, remark };

struct svg_box {
    box_kind kind;
    std::string label;  ///< as `visible` gives it
    std::string link{}; ///< the id of an element, or empty
    pixels x = 0;       ///< of its left side
    pixels y = 0;       ///< of its middle

    /// Monospaced fonts are about 0.6 em wide, and the style sheet asks for 13 pixels.
    pixels width() const {
        return 8 * static_cast<pixels>(display_width(label)) + (kind == box_kind::remark ? 0 : 20);
    }
};

struct svg_line {
    pixels x;
    pixels y;
    std::string moves; ///< relative path commands, so that the line can be shifted
};

inline std::string svg_pair(pixels x, pixels y) { return std::to_string(x) + " " + std::to_string(y); }

inline std::string svg_attribute(std::string_view name, pixels value) {
    return std::string(" ").append(name) + "=\"" + std::to_string(value) + "\"";
}

inline std::string svg_element(const svg_box& box) {
    constexpr const char* classes[] = {"rule", "token", "literal", "fault", "remark"};
    const bool is_remark = box.kind == box_kind::remark;
    std::string out = std::string("<g class=\"") + classes[static_cast<u8>(box.kind)] + "\">";
    if (!is_remark)
        out += "<rect" + svg_attribute("x", box.x) + svg_attribute("y", box.y - box_height / 2) +
               svg_attribute("width", box.width()) + svg_attribute("height", box_height) +
               svg_attribute("rx", box.kind == box_kind::rule ? 2 : box_height / 2) + "/>";
    out += "<text" + svg_attribute("x", box.x + box.width() / 2) +
           svg_attribute("y", box.y + (is_remark ? -5 : 4)) + ">" + html_text(box.label) + "</text></g>";
    return box.link.empty() ? out : "<a href=\"#" + box.link + "\">" + out + "</a>";
}

struct svg_drawing {
    std::vector<svg_line> strokes;
    std::vector<svg_box> boxes;

    void place(const svg_drawing& other, pixels x, pixels y) {
        for (const svg_line& line : other.strokes) strokes.push_back({line.x + x, line.y + y, line.moves});
        for (const svg_box& box : other.boxes)
            boxes.push_back({box.kind, box.label, box.link, box.x + x, box.y + y});
    }

    /// An `svg` element that shows from the origin to `width` and `height`, with a margin.
    std::string element(pixels width, pixels height, std::string_view description) const {
        constexpr pixels margin = 4;
        width += 2 * margin;
        height += 2 * margin;
        std::string out = "<svg" + svg_attribute("width", width) + svg_attribute("height", height) +
                          " viewBox=\"" + svg_pair(-margin, -margin) + " " + svg_pair(width, height) +
                          "\" aria-label=\"" + html_text(description) + "\">\n<path d=\"";
        for (const svg_line& line : strokes)
            out.append("M").append(svg_pair(line.x, line.y)).append(line.moves);
        out += "\"/>\n";
        for (const svg_box& box : boxes) out.append(svg_element(box)).append("\n");
        return out + "</svg>";
    }
};

} // namespace augur::detail
