#pragma once

#include "harness/answer.hpp"
#include "harness/source.hpp"
#include "harness/stopwatch.hpp"

#include <functional>
#include <span>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace bench {

/// Decides a contender's place in the table. Ratios are to the suite's one baseline.
enum class role { baseline, peer, ours };

/// One pass of a contender over some texts.
struct pass {
    double seconds;
    std::vector<answer> answers;
};

struct contender {
    role plays;
    std::string name;
    std::function<pass(std::span<source>)> run;
};

/// Every contender linked into this program, by role and then by name: the baseline is first.
const std::vector<contender>& contenders();

/// A variable of this type enters a contender, so that adding one takes only a new source file.
class entrant {
public:
    /// `parse(source&)` is timed. Making an answer from its result with `summarise`, and destroying
    /// that result, are not.
    template <class Parse, class Summarise>
    entrant(role plays, std::string name, Parse parse, Summarise summarise)
        : entrant(plays, std::move(name), [](source& input) { return std::ref(input); }, parse, summarise) {}

    /// The same, where `parse` gets what `prepare(source&)` has made before the clock starts.
    template <class Prepare, class Parse, class Summarise>
    entrant(role plays, std::string name, Prepare prepare, Parse parse, Summarise summarise) {
        enter({plays, std::move(name), [=](std::span<source> sources) {
                   std::vector<std::invoke_result_t<Prepare, source&>> inputs;
                   for (source& input : sources) inputs.push_back(prepare(input));
                   return timed_pass(inputs, parse, summarise);
               }});
    }

    /// For a `parse` that gives the answer itself, or a validator's `bool`.
    template <class Parse>
    entrant(role plays, std::string name, Parse parse)
        : entrant(plays, std::move(name), parse, [](auto result) { return as_answer(result); }) {}

private:
    static void enter(contender newcomer);

    static answer as_answer(bool sound) { return sound ? accepted : refused; }
    static answer as_answer(answer given) { return given; }

    template <class Input, class Parse, class Summarise>
    static pass timed_pass(std::vector<Input>& sources, Parse parse, Summarise summarise) {
        std::vector<std::invoke_result_t<Parse, Input&>> results;
        results.reserve(sources.size());

        const stopwatch watch;
        for (Input& input : sources) {
            results.push_back(parse(input));
        }
        pass done{watch.seconds(), {}};

        for (const auto& result : std::as_const(results)) {
            done.answers.push_back(summarise(result));
        }
        return done;
    }
};

} // namespace bench
