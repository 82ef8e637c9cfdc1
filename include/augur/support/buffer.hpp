#pragma once

// Arrays for the algorithms that run in the compiler. A constant evaluator pays for every function call, and
// std::vector makes a dozen for each push_back; these make one, and leave `data` and `size` as plain fields.
//
// Do not choose between two objects that own a buffer with `?:`. GCC 12 destroys the result too early when it
// evaluates that as a constant.

#include <augur/support/compiler.hpp>

#include <cstddef>
#include <initializer_list>

namespace augur::detail {

/// The index of nothing.
inline constexpr u32 none = 0xFFFF'FFFF;

/// `template <class = on_demand>` makes a class or function a template only so that a program which never
/// uses it does not pay for compiling it, and for all that it instantiates.
struct on_demand;

template <class T, class>
struct depending {
    using type = T;
};

/// T, in such a template. A compiler instantiates any type that does not depend on a parameter as it reads
/// it.
template <class T, class Unused>
using when_used = typename depending<T, Unused>::type;

/// A read-only view of elements that live elsewhere.
template <class T>
struct slice {
    const T* data = nullptr;
    u32 size = 0;

    constexpr const T& operator[](u32 index) const { return data[index]; }
    constexpr const T* begin() const { return data; }
    constexpr const T* end() const { return data + size; }
    constexpr slice part(u32 first, u32 count) const { return {data + first, count}; }
    constexpr slice from(u32 first) const { return {data + first, size - first}; }

    constexpr bool contains(const T& wanted) const {
        for (u32 i = 0; i < size; ++i)
            if (data[i] == wanted) return true;
        return false;
    }
    constexpr bool equals(slice other) const {
        if (size != other.size) return false;
        for (u32 i = 0; i < size; ++i)
            if (!(data[i] == other.data[i])) return false;
        return true;
    }
};

/// A growing array of elements that can be made empty and assigned.
template <class T>
class buffer {
public:
    T* data = nullptr;
    u32 size = 0;

    constexpr buffer() = default;
    constexpr buffer(u32 count, const T& value)
        : data(allocate(count + 1)), size(count), capacity_(count + 1) {
        for (u32 i = 0; i < count; ++i) data[i] = value;
    }
    constexpr explicit buffer(slice<T> elements) { append(elements); }
    constexpr buffer(const buffer& other) { append(other); }
    constexpr buffer(buffer&& other) noexcept
        : data(other.data), size(other.size), capacity_(other.capacity_) {
        other.data = nullptr;
        other.size = other.capacity_ = 0;
    }
    constexpr buffer& operator=(const buffer& other) {
        if (this != &other) {
            size = 0;
            append(other);
        }
        return *this;
    }
    constexpr buffer& operator=(buffer&& other) noexcept {
        T* const taken = other.data;
        const u32 taken_size = other.size;
        const u32 taken_capacity = other.capacity_;
        other.data = data;
        other.size = 0;
        other.capacity_ = capacity_;
        data = taken;
        size = taken_size;
        capacity_ = taken_capacity;
        return *this;
    }
    constexpr ~buffer() { delete[] data; }

    constexpr operator slice<T>() const { return {data, size}; }
    constexpr slice<T> view() const { return {data, size}; }
    constexpr T& operator[](u32 index) { return data[index]; }
    constexpr const T& operator[](u32 index) const { return data[index]; }
    constexpr T* begin() const { return data; }
    constexpr T* end() const { return data + size; }
    constexpr u32 capacity() const { return capacity_; }
    constexpr T& back() const { return data[size - 1]; }
    constexpr bool contains(const T& wanted) const { return view().contains(wanted); }

    /// Adds an element and gives its index. Clang counts statements against its limit, so here is only one.
    constexpr u32 push(T value) {
        return size == capacity_ ? reserve(size + 1) : void(), data[size] = static_cast<T&&>(value), size++;
    }
    constexpr T pop() { return static_cast<T&&>(data[--size]); }

    /// `elements` must not be a view of this buffer.
    constexpr void append(slice<T> elements) {
        if (size + elements.size > capacity_) reserve(size + elements.size);
        for (u32 i = 0; i < elements.size; ++i) data[size++] = elements.data[i];
    }
    constexpr void erase(u32 index) {
        for (--size; index < size; ++index) data[index] = static_cast<T&&>(data[index + 1]);
    }
    constexpr void reverse() {
        for (u32 low = 0, high = size; low + 1 < high; ++low) {
            const T kept = data[low];
            data[low] = data[--high];
            data[high] = kept;
        }
    }

    AUGUR_DETAIL_NOINLINE constexpr void reserve(u32 wanted) {
        if (wanted <= capacity_) return;
        const u32 capacity = wanted > 2 * capacity_ + 8 ? wanted : 2 * capacity_ + 8;
        T* const grown = allocate(capacity);
        capacity_ = capacity;
        for (u32 i = 0; i < size; ++i) grown[i] = static_cast<T&&>(data[i]);
        delete[] data;
        data = grown;
    }

private:
    /// An optimising GCC tries to fold every call that has constant arguments, and so would run each stage of
    /// a grammar twice. It gives up as soon as it is asked whether it is evaluating a constant.
    static constexpr T* allocate(u32 count) { return new T[AUGUR_DETAIL_IS_CONSTANT() ? count : count + 1]; }

    u32 capacity_ = 0;
};

/// Inserts `value` into an ascending buffer, unless it is there.
constexpr void insert_sorted(buffer<u32>& sorted, u32 value) {
    u32 place = sorted.size;
    while (place > 0 && sorted.data[place - 1] > value) --place;
    if (place > 0 && sorted.data[place - 1] == value) return;
    for (u32 i = sorted.push(value); i > place; --i) sorted.data[i] = sorted.data[i - 1];
    sorted.data[place] = value;
}

} // namespace augur::detail
