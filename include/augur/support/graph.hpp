#pragma once

#include <augur/support/buffer.hpp>

namespace augur::detail {

/// A directed graph on the numbers below `heads.size`. A vertex's edges form a list, the newest first.
struct graph {
    struct edge {
        u32 to;
        u32 next;
    };
    buffer<u32> heads;
    buffer<edge> edges;

    constexpr explicit graph(u32 vertices) : heads(vertices, none) {}
    constexpr void add(u32 from, u32 to) { heads.data[from] = edges.push({to, heads.data[from]}); }
};

/// Sets the flag of every vertex that can be reached from one whose flag is set.
constexpr void spread(const graph& g, buffer<bool>& flags) {
    buffer<u32> work;
    for (u32 vertex = 0; vertex < flags.size && g.edges.size > 0; ++vertex)
        if (flags.data[vertex]) work.push(vertex);
    while (work.size > 0)
        for (u32 at = g.heads.data[work.pop()]; at != none; at = g.edges.data[at].next)
            if (!flags.data[g.edges.data[at].to]) flags.data[work[work.push(g.edges.data[at].to)]] = true;
}

/// The strongly connected components of a graph, numbered so that no edge leads to a higher number.
struct components {
    buffer<u32> of;      ///< each vertex's component
    buffer<u32> order;   ///< the vertices, by ascending component
    buffer<bool> cyclic; ///< whether a vertex can reach itself
};

/// Tarjan's algorithm, with its own stack: a chain of rules may be longer than a compiler lets calls nest.
constexpr components find_components(const graph& g) {
    struct visit {
        u32 vertex;
        u32 edge;
        u32 depth;
    };
    const u32 count = g.heads.size;
    components found{buffer<u32>(count, none), {}, buffer<bool>(count, false)};
    found.order.reserve(count);
    buffer<u32> lowest(count, none); // the least depth in `open` that the vertex reaches
    buffer<u32> open;
    buffer<visit> path;
    u32 component = 0;

    for (u32 root = 0; root < count; ++root) {
        if (lowest.data[root] != none) continue;
        path.push({root, g.heads.data[root], lowest.data[root] = open.push(root)});
        while (path.size > 0) {
            const visit top = path.data[path.size - 1];
            if (top.edge != none) {
                const u32 to = g.edges.data[top.edge].to;
                if (lowest.data[to] == none) {
                    path.push({to, g.heads.data[to], lowest.data[to] = open.push(to)});
                    continue;
                }
                if (found.of.data[to] == none) {
                    found.cyclic.data[top.vertex] = true;
                    if (lowest.data[to] < lowest.data[top.vertex]) lowest.data[top.vertex] = lowest.data[to];
                }
                path.data[path.size - 1].edge = g.edges.data[top.edge].next;
                continue;
            }
            --path.size;
            if (lowest.data[top.vertex] != top.depth) continue;
            while (open.size > top.depth)
                found.of.data[found.order.data[found.order.size++] = open.pop()] = component;
            ++component;
        }
    }
    return found;
}

} // namespace augur::detail
