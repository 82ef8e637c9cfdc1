#include "harness/workload.hpp"

#include <filesystem>
#include <fstream>
#include <iterator>
#include <stdexcept>
#include <string_view>

namespace bench {
namespace {

std::string read_file(const std::string& path) {
    std::ifstream file(path, std::ios::binary);
    if (!file || std::filesystem::is_directory(path)) {
        throw std::runtime_error("cannot read " + path);
    }
    std::string text(std::istreambuf_iterator<char>(file), {});
    constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
    if (text.starts_with(byte_order_mark)) {
        text.erase(0, byte_order_mark.size());
    }
    return text;
}

} // namespace

std::size_t workload::bytes() const {
    std::size_t total = 0;
    for (const sample& one : samples) {
        total += one.text.size();
    }
    return total;
}

std::vector<workload> read_workloads(const std::vector<file_group>& groups) {
    std::vector<workload> workloads;
    for (const file_group& group : groups) {
        workload load{group.name, {}};
        for (const std::string& path : group.paths) {
            load.samples.push_back({path, read_file(path), accepted});
        }
        if (load.bytes() == 0) {
            throw std::runtime_error("there is no text to time in " + group.name);
        }
        workloads.push_back(std::move(load));
    }
    return workloads;
}

} // namespace bench
