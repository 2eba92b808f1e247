#pragma once

#include <atomic>
#include <memory>
#include <stdexcept>
#include <utility>

#include "casters.hpp"

namespace kmpdfa::python {

/// A value that one call at a time may use, whether or not the interpreter has a lock.
template <class Value>
class Exclusive {
public:
    explicit Exclusive(Value value) : value_(std::move(value)) {}

    /// Only for handing a new one to Python, before any thread can use it.
    Exclusive(Exclusive&& other) noexcept : value_(std::move(other.value_)) {}

    /// `Method` of the value, as a function that pybind11 can bind.
    template <auto Method, class... Arguments>
    static auto call(Exclusive& self, Arguments... arguments) {
        if (self.is_in_use_.exchange(true, std::memory_order_acquire)) {
            throw std::runtime_error("another thread is using this stream");
        }
        const auto leave = [](Exclusive* used) {
            used->is_in_use_.store(false, std::memory_order_release);
        };
        const std::unique_ptr<Exclusive, decltype(leave)> leaving(&self, leave);
        return (self.value_.*Method)(arguments...);
    }

private:
    Value value_;
    std::atomic<bool> is_in_use_ = false;
};

}  // namespace kmpdfa::python

template <class Value>
class pybind11::detail::type_caster<kmpdfa::python::Exclusive<Value>>
    : public kmpdfa::python::CheckingCaster<kmpdfa::python::Exclusive<Value>> {};
