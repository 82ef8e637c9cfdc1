#pragma once

namespace augur::detail {

/// An object that is made when it is first asked for, by any thread. If two race, one's is thrown away.
template <class T>
class made_once {
public:
    made_once() = default;
    made_once(const made_once&) = delete;
    made_once& operator=(const made_once&) = delete;
    ~made_once() { delete made_; }

    template <class... Arguments>
    const T& get(const Arguments&... arguments) const {
        const T* known = __atomic_load_n(&made_, __ATOMIC_ACQUIRE);
        if (known != nullptr) return *known;
        const T* const own = new T(arguments...);
        if (__atomic_compare_exchange_n(&made_, &known, own, false, __ATOMIC_ACQ_REL, __ATOMIC_ACQUIRE))
            return *own;
        delete own;
        return *known;
    }

private:
    mutable const T* made_ = nullptr;
};

} // namespace augur::detail
