#include <new>
#include <stdexcept>
#include <string_view>

#include <kmpdfa/version.hpp>

#include "c_api/boundary.hpp"

namespace kmpdfa::c_api {
namespace {

kmpdfa_status report(kmpdfa_error* error, kmpdfa_status status, std::string_view message) noexcept {
    if (error != nullptr) {
        error->message[message.copy(error->message, sizeof error->message - 1)] = '\0';
    }
    return status;
}

kmpdfa_status report(kmpdfa_error* error, kmpdfa_status status) noexcept {
    return report(error, status, kmpdfa_status_message(status));
}

}  // namespace

void refuse(const char* argument, const std::string& cause) {
    throw Error(ErrorCode::invalid_argument, argument + (' ' + cause));
}

kmpdfa_status current_failure(kmpdfa_error* error) noexcept {
    try {
        throw;
    } catch (const Error& failure) {
        return report(error, static_cast<kmpdfa_status>(failure.code()), failure.what());
    } catch (const std::bad_alloc&) {
        return report(error, KMPDFA_OUT_OF_MEMORY);
    } catch (const std::length_error&) {  // more than the address space holds
        return report(error, KMPDFA_OUT_OF_MEMORY);
    } catch (...) {
        return report(error, KMPDFA_INTERNAL_ERROR);
    }
}

}  // namespace kmpdfa::c_api

const char* kmpdfa_version() {
    return kmpdfa::version().data();  // a view of a whole literal
}

const char* kmpdfa_status_message(kmpdfa_status status) {
    switch (status) {
        case KMPDFA_INTERNAL_ERROR: return "an internal error in kmpdfa";
        case KMPDFA_OUT_OF_MEMORY: return "out of memory";
        case KMPDFA_OK: return "success";
        case KMPDFA_INVALID_ARGUMENT: return "an argument is invalid";
        case KMPDFA_EMPTY_PATTERN: return "a pattern is empty";
        case KMPDFA_EMPTY_SET: return "the set has no patterns";
        case KMPDFA_PATTERN_TOO_LONG: return "the patterns are too long";
        case KMPDFA_TABLE_TOO_LARGE: return "the table is too large";
        case KMPDFA_UNSUPPORTED_LAYOUT: return "the layout does not allow this";
        case KMPDFA_NOT_AN_IMAGE: return "not a kmpdfa image";
        case KMPDFA_IMAGE_TRUNCATED: return "the image is truncated";
        case KMPDFA_IMAGE_ALTERED: return "the image was altered";
        case KMPDFA_IMAGE_TOO_NEW: return "the image has a newer format";
        case KMPDFA_IMAGE_INVALID: return "the image is invalid";
        case KMPDFA_IO_FAILED: return "a file cannot be read or written";
    }
    return "an unknown status";
}
