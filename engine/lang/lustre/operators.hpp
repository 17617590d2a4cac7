#pragma once

#include "lang/lustre/types.hpp"

// The operators that need nothing but the present values of their operands. Each checks its types.
namespace piecewise::lustre {

Value boolean_value(Term term);
Value integer_value(Term term);

Value apply_prefix(Terms& terms, const Expr& expr, const Value& operand);
/// `span` is that of the right operand.
Value apply_infix(Terms& terms, const std::string& sign, const Value& left, const Value& right, Span span);
Value choose(Terms& terms, Term condition, Value then, const Value& otherwise, Span span);

}  // namespace piecewise::lustre
