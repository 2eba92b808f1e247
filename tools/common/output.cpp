#include "output.hpp"

#include <exception>
#include <ostream>

#include "system/write_path.hpp"

namespace kmpdfa::tools {
namespace {

using Producer = std::function<void(std::ostream&)>;

constexpr std::string_view standard_output = "cannot write to standard output";

/// Keeps the cause of a failed write, of which a stream remembers only a bit.
class HandleBuffer : public std::streambuf {
public:
    HandleBuffer(Handle handle, std::string_view name) : handle_(handle), name_(name) {
        setp(std::begin(block_), std::end(block_));
    }

    void throw_if_failed() const {
        if (failure_) std::rethrow_exception(failure_);
    }

protected:
    int sync() override {
        try {
            if (!failure_) write_all(handle_, name_, {pbase(), pptr()});
        } catch (const std::system_error&) {
            failure_ = std::current_exception();
        }
        setp(pbase(), epptr());
        return failure_ ? -1 : 0;
    }

    int_type overflow(int_type byte) override {
        if (sync() != 0) return traits_type::eof();
        return byte == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(byte));
    }

private:
    Handle handle_;
    std::string_view name_;
    std::exception_ptr failure_;
    char block_[64 * 1024];
};

void produce_into(Handle handle, std::string_view name, const Producer& produce) {
    HandleBuffer buffer(handle, name);
    std::ostream stream(&buffer);
    try {
        produce(stream);
    } catch (...) {
        buffer.throw_if_failed();
        throw;
    }
    buffer.pubsync();
    buffer.throw_if_failed();
}

}  // namespace

void write_standard_output(std::string_view bytes) {
    write_all(handle_of(Standard::output), standard_output, bytes);
}

void write_standard_error(std::string_view text) noexcept {
    try {
        write_all(handle_of(Standard::error), "standard error", text);
    } catch (const std::exception&) {
        // There is nowhere left to say so.
    }
}

void write_output(const std::string& path, const Producer& produce) {
    const auto write = [&](Handle handle, std::string_view name) {
        produce_into(handle, name, produce);
    };
    if (path.empty() || path == "-") return write(handle_of(Standard::output), standard_output);
    write_path(path, write);
}

void write_output(const std::string& path, std::string_view bytes) {
    write_output(path, [bytes](std::ostream& stream) { stream << bytes; });
}

}  // namespace kmpdfa::tools
