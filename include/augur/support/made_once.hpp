#pragma once

#include <augur/support/compiler.hpp>

namespace augur::detail {

/// An object that is made when it is first asked for, by any thread. If two race, one's is thrown away. It is
/// a cache, so a copy starts without one; and a constant expression cannot ask for it.
template <class T>
class made_once {
public:
    constexpr made_once() = default;
    constexpr made_once(const made_once&) noexcept {}
    // NOLINTNEXTLINE(bugprone-unhandled-self-assignment,cert-oop54-cpp): nothing is copied
    constexpr made_once& operator=(const made_once&) noexcept {
        forget();
        return *this;
    }
    constexpr ~made_once() { forget(); }

    constexpr void forget() {
        if (std::is_constant_evaluated()) return;
        delete made_;
        made_ = nullptr;
    }

    template <class... Arguments>
    const T& get(const Arguments&... arguments) const {
        const T* known = load_atomically(made_);
        if (known != nullptr) return *known;
        const T* const own = new T(arguments...);
        if (replace_atomically(made_, known, own)) return *own;
        delete own;
        return *known;
    }

private:
    mutable const T* made_ = nullptr;
};

} // namespace augur::detail
