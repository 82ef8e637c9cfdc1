#include "json/generate.hpp"

#include "harness/dice.hpp"

namespace bench {
namespace {

class json_writer {
public:
    std::string document(json_shape shape, std::size_t bytes) {
        text_ = "[";
        element(shape);
        while (text_.size() < bytes) {
            text_ += ',';
            element(shape);
        }
        return text_ + "]\n";
    }

private:
    void element(json_shape shape) {
        switch (shape) {
        case json_shape::numbers: return array([this] { real(); });
        case json_shape::records: new_line(1); return record(1);
        case json_shape::prose: new_line(1); return string(roll_.between(5, 60));
        }
    }

    void record(std::size_t depth) {
        text_ += '{';
        for (std::size_t left = roll_.between(2, 8); left > 0; --left) {
            new_line(depth + 1);
            text_ += '"';
            text_ += roll_.one_of({"id", "name", "created_at", "price", "tags", "owner", "description"});
            text_ += std::to_string(left) + "\": ";
            field(depth + 1);
            text_ += left > 1 ? "," : "";
        }
        new_line(depth);
        text_ += '}';
    }

    void field(std::size_t depth) {
        const std::size_t kind = roll_.below(depth < 5 ? 10 : 8);
        if (kind < 3) {
            string(roll_.between(0, 3));
        } else if (kind < 5) {
            integer();
        } else if (kind < 6) {
            real();
        } else if (kind < 8) {
            text_ += roll_.one_of({"true", "false", "null", "[]", "{}"});
        } else if (kind < 9) {
            array([this] { integer(); });
        } else {
            record(depth);
        }
    }

    template <class Write>
    void array(Write write_element) {
        text_ += '[';
        for (std::size_t left = roll_.between(2, 5); left > 0; --left) {
            write_element();
            text_ += left > 1 ? ',' : ']';
        }
    }

    void string(std::size_t words) {
        text_ += '"';
        for (; words > 0; --words) {
            if (roll_.percent(3)) {
                text_ += roll_.one_of({R"(\n)", R"(\")", R"(\\)", R"(\/)", R"(\u00e9)", R"(\uD83D\uDE00)"});
            } else if (roll_.percent(10)) {
                text_ += roll_.one_of({"naïve", "грамматика", "構文解析", "€", "🦉"});
            } else {
                text_ +=
                    roll_.one_of({"the", "a", "parser", "reads", "each", "token", "once", "and", "predicts"});
            }
            text_ += words > 1 ? " " : "";
        }
        text_ += '"';
    }

    void integer() { text_ += std::to_string(roll_.below(roll_.percent(50) ? 100 : 1'000'000'000)); }

    void real() {
        text_ += roll_.percent(30) ? "-" : "";
        text_ += std::to_string(roll_.below(180)) + '.';
        text_ += std::to_string(roll_.below(100'000'000'000'000));
        text_ += roll_.percent(5) ? roll_.one_of({"e3", "E+10", "e-7"}) : "";
    }

    void new_line(std::size_t depth) { text_.append("\n").append(2 * depth, ' '); }

    dice roll_{8259};
    std::string text_;
};

} // namespace

std::string generate_json(json_shape shape, std::size_t bytes) {
    return json_writer{}.document(shape, bytes);
}

} // namespace bench
