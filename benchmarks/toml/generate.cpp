#include "toml/generate.hpp"

#include "harness/dice.hpp"

#include <string>

namespace bench {
namespace {

/// Each choice is a statement of its own, or an operand of `<<`, so that they are made in a fixed order.
class toml_writer {
public:
    workload write(const std::string& name, void (toml_writer::*section)()) {
        for (out_.clear(); out_.size() < 400'000; *this << "\n") {
            (this->*section)();
        }
        return {name, {{"generated " + name, out_, accepted}}};
    }

    void settings() {
        *this << "[" << word() << "." << fresh_key() << "]\n";
        for (std::size_t count = random_.between(2, 14); count > 0; --count) {
            if (random_.percent(20)) {
                *this << "# " << sentence() << "\n";
            }
            *this << (random_.percent(15) ? "limits." : "") << fresh_key() << " = ";
            value(2);
            *this << "\n";
        }
    }

    void package() {
        *this << "[[package]]\nname = \"" << fresh_key() << "\"\nversion = \"" << number(0, 9) << "."
              << number(0, 40) << "." << number(0, 20)
              << "\"\nsource = \"registry+https://example.org/index\"\nchecksum = \"";
        for (int digit = 0; digit < 64; ++digit) {
            out_ += "0123456789abcdef"[random_.below(16)];
        }
        *this << "\"\ndependencies = [\n";
        for (std::size_t count = random_.below(8); count > 0; --count) {
            *this << " \"" << word() << "-" << word() << "\",\n";
        }
        *this << "]\n";
    }

    void record() {
        *this << "[[record]]\nid = " << number(1, 999'999) << "\ntaken = " << date() << "T" << time()
              << "Z\npoints = [\n";
        for (std::size_t count = random_.between(1, 8); count > 0; --count) {
            *this << "  { x = " << real() << ", y = " << real() << ", counts = [" << number(0, 99) << ", "
                  << number(0, 9999) << "] },\n";
        }
        *this << "]\n";
    }

private:
    toml_writer& operator<<(std::string_view more) {
        out_ += more;
        return *this;
    }

    std::string number(std::size_t low, std::size_t high) {
        return std::to_string(random_.between(low, high));
    }
    std::string real() { return number(0, 999).append(".").append(number(0, 999'999)); }
    std::string date() {
        return number(1970, 2030).append("-0").append(number(1, 9)).append("-").append(number(10, 28));
    }
    std::string time() {
        return number(10, 23).append(":").append(number(10, 59)).append(":").append(number(10, 59));
    }

    std::string_view word() {
        return random_.one_of({"server", "port", "path", "level", "cache", "timeout", "user", "enabled",
                               "format", "log", "retry", "max_connections"});
    }
    std::string fresh_key() { return std::string(word()).append("-").append(std::to_string(keys_++)); }

    std::string sentence() {
        std::string words(word());
        for (std::size_t count = random_.below(9); count > 0; --count) {
            words.append(" ").append(random_.percent(3) ? "größe" : word());
        }
        return words;
    }

    void value(int depth) {
        switch (random_.below(depth > 0 ? 14 : 12)) {
        case 0:
        case 1: *this << random_.one_of({"true", "false"}); break;
        case 2:
        case 3: *this << number(0, 65'535); break;
        case 4:
            *this << random_.one_of(
                {"0xDEAD_BEEF", "0o755", "0b1101", "1_000_000", "-17", "6.626e-34", "inf"});
            break;
        case 5: *this << real(); break;
        case 6: *this << date() << random_.one_of({"", "T07:32:00.25", " 07:32:00-08:00"}); break;
        case 7: *this << "'C:\\" << word() << "\\" << word() << "'"; break;
        case 8:
            *this << "\"\"\"\n"
                  << sentence() << "\\t\\u00E9\n"
                  << sentence() << " \\\n  " << time() << "\"\"\"";
            break;
        case 12:
            *this << "[";
            for (std::size_t count = random_.below(6); count > 0; --count) {
                value(depth - 1);
                *this << (count > 1 ? ", " : "");
            }
            *this << "]";
            break;
        case 13:
            *this << "{ at = " << time() << ", " << word() << " = ";
            value(depth - 1);
            *this << " }";
            break;
        default: *this << "\"" << sentence() << "\"";
        }
    }

    dice random_{1};
    std::string out_;
    std::size_t keys_ = 0;
};

} // namespace

std::vector<workload> generate_toml() {
    toml_writer writer;
    return {writer.write("settings", &toml_writer::settings),
            writer.write("lock file", &toml_writer::package), writer.write("records", &toml_writer::record)};
}

} // namespace bench
