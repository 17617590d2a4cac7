#pragma once

#include "api/fsp/questions.hpp"
#include "api/language.hpp"
#include "lang/fsp/compiler.hpp"

namespace piecewise::fsp {

/// Names the properties that the target leaves out; and the other processes, where nothing composes them.
void warn_of_left_out(const File& file, const Process& target, const Compiler& compiler, const Context& context);

/// Names the progress properties and asserts, for a method that decides safety alone.
void warn_of_unchecked(const File& file, const Context& context);

// Each of these looks, briefly, at a result that holds, and marks it if it is vacuous.

/// Properties none of whose actions ever happens. It explores the product further where that is needed.
void look_at_safety(std::size_t index, lts::Product& product, const Context& context, Report& report);
void look_at_progress(std::size_t index, const ProgressCheck& check, lts::Product& product, const Context& context,
                      Report& report);
void look_at_assertion(std::size_t index, const AssertionCheck& check, const lts::Product& product,
                       const Context& context, Report& report);

}  // namespace piecewise::fsp
