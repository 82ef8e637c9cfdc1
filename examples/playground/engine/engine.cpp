// The playground's WebAssembly module. It holds one grammar and one input, and answers questions about them
// in JSON. page/worker.js is its caller.

#include "playground/engine/grammar_answers.hpp"
#include "playground/engine/input_answers.hpp"
#include "playground/engine/json.hpp"

#include <cstddef>
#include <cstdlib>
#include <new>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace playground {
namespace {

class session {
public:
    /// `grammar` and `input` replace what is held by `text`, and the latter's `number` is an
    /// `augur::recovery`. For `sentence` it is a seed, and for the rest the row, rule, step or node whose
    /// page is wanted.
    json answer(std::string_view question, std::size_t number, std::string text) {
        if (question == "grammar") {
            input_.reset();
            return grammar_.emplace(std::move(text)).check();
        }
        if (!grammar_ || !grammar_->is_loaded()) return nothing("The grammar has errors.");
        if (question == "table") return grammar_->table().page(number);
        if (question == "sets") return grammar_->sets().page(number);
        if (question == "report") return grammar_->report();
        if (question == "diagrams") return grammar_->diagrams(number);
        if (question == "rewritten") return grammar_->rewritten();
        if (question == "cpp") return grammar_->cpp();
        if (question == "sentence") return grammar_->sentence(number);
        if (question == "input")
            return input_.emplace(grammar_->grammar(), std::move(text), static_cast<augur::recovery>(number))
                .check();
        if (!input_) return nothing("There is no input.");
        if (question == "trace") return input_->step(number, grammar_->table());
        if (question == "tree") return input_->picture();
        if (question == "outline") return input_->outline(number);
        return nothing("There is no such question.");
    }

private:
    std::optional<grammar_answers> grammar_;
    std::optional<input_answers> input_;
};

session current;
std::string request;
json reply;
bool is_memory_exhausted = false;

[[noreturn]] void stop_for_memory() {
    is_memory_exhausted = true;
    std::abort();
}

} // namespace

/// Gives room for a request of `size` bytes: a question, a line end, and any text.
extern "C" char* reserve_request(std::size_t size) {
    std::set_new_handler(stop_for_memory);
    request.assign(size, '\0');
    return request.data();
}

/// Answers that request. The answer ends at a NUL, and lasts until the next call.
extern "C" const char* answer_request(std::size_t number) {
    const std::string question = request.substr(0, request.find('\n'));
    request.erase(0, question.size() + 1);
    reply = current.answer(question, number, std::exchange(request, {}));
    return reply.text().c_str();
}

/// After a trap, whether that was the cause.
extern "C" bool ran_out_of_memory() { return is_memory_exhausted; }

} // namespace playground
