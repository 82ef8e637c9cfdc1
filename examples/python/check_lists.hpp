#pragma once

// Finds the nodes of a tree that need a check. Most need none, and no processor can guess which do, or which
// check. So the nodes are sifted with no branch and sorted by symbol, and each check then runs on a list.

#include <augur/tree/tree.hpp>

#include <bit>
#include <cstdint>
#include <forward_list>
#include <vector>

namespace python {

/// A `Check` is a pointer to a function or a member.
template <class Check>
class check_lists {
public:
    using node = augur::tree::node;

    struct list {
        Check check;
        std::vector<node> nodes;
    };

    /// `check_for` is asked about one node of each symbol, and gives null if such nodes need no check.
    check_lists(const augur::tree& parsed, Check (*check_for)(node))
        : parsed_(parsed), check_for_(check_for), may_need_check_(parsed.symbol_count(), 1),
          list_of_(parsed.symbol_count()) {}

    /// Lists the next nodes, few enough to stay in the cache, and says whether there were any left.
    bool fill() {
        for (list& each : lists_) each.nodes.clear();
        if (next_ == parsed_.size()) return false;
        for (int batches = 0; batches < 32 && parsed_.size() - next_ >= batch; ++batches) sift_batch();
        if (parsed_.size() - next_ < batch)
            for (; next_ < parsed_.size(); ++next_) add(parsed_[next_]);
        return true;
    }

    const std::forward_list<list>& lists() const { return lists_; }

private:
    static constexpr std::size_t batch = 64;

    void sift_batch() {
        std::uint64_t chosen = 0;
#pragma GCC unroll 64
        for (std::size_t left = batch; left > 0; --left)
            chosen = 2 * chosen + may_need_check_[parsed_[next_ + left - 1].symbol()];
        for (; chosen != 0; chosen &= chosen - 1)
            add(parsed_[next_ + static_cast<unsigned>(std::countr_zero(chosen))]);
        next_ += batch;
    }

    void add(node part) {
        if (list_of_[part.symbol()] != nullptr || start_list(part)) list_of_[part.symbol()]->push_back(part);
    }

    [[gnu::noinline]] bool start_list(node part) {
        const Check check = may_need_check_[part.symbol()] != 0 ? check_for_(part) : nullptr;
        if (check == nullptr) {
            may_need_check_[part.symbol()] = 0;
            return false;
        }
        lists_.push_front({check, {}});
        lists_.front().nodes.reserve(batch);
        list_of_[part.symbol()] = &lists_.front().nodes;
        return true;
    }

    const augur::tree& parsed_;
    Check (*check_for_)(node);
    std::size_t next_ = 0;
    std::vector<unsigned char> may_need_check_;
    std::vector<std::vector<node>*> list_of_;
    std::forward_list<list> lists_;
};

} // namespace python
