#pragma once

#include <map>
#include <string_view>
#include <vector>

#include "base/symbols.hpp"
#include "base/syntax/expression.hpp"

namespace piecewise::smv {

/// The names of the forms of an SMV `Expr`. A function, `next` included, is a form with its own name and a "(" after
/// it.
namespace form {
constexpr std::string_view kMember = ".";   // The instance, then the name.
constexpr std::string_view kIndex = "[]";   // The array, then the index.
constexpr std::string_view kBits = "[:]";   // The word, then the high and the low bit.
constexpr std::string_view kSet = "{}";     // Also an enumeration type.
constexpr std::string_view kArray = "[,]";  // The elements of an array that a DEFINE writes out.
constexpr std::string_view kCase = "case";  // Conditions and values, in turn.
constexpr std::string_view kChoice = "?";   // As the shared parser names it.
constexpr std::string_view kNext = "next(";
constexpr std::string_view kInit = "init(";
// "EU" and "AU" have two operands. The bounded operators ("EBF", "EBU", "G[]", ...) have a range before theirs.
constexpr std::string_view kWithin = "within";  // The right operand of a bounded U or S: the range, then the formula.

// Types. A range type is its expression, and `boolean` its name.
constexpr std::string_view kSignedWord = "signed word";  // The width.
constexpr std::string_view kUnsignedWord = "unsigned word";
constexpr std::string_view kArrayType = "array";  // The type of the index, then of the elements.
constexpr std::string_view kInstance = "module";  // The module's name, then the arguments.
constexpr std::string_view kProcess = "process";
}  // namespace form

/// One entry of a section of a module.
struct Item {
  enum class Kind {
    Variable,  // These three: the name, then the type.
    Input,
    Frozen,
    Define,  // These two: the target, then the value.
    Assign,
    Constant,  // These two: the name.
    Isa,
    Init,  // From here on: the formula.
    Trans,
    Invar,
    Justice,
    Compassion,  // Two formulas.
    InvarSpec,
    CtlSpec,
    LtlSpec,
    PslSpec,     // Where it is more than LTL or CTL, a string that says so stands for the formula.
    ComputeMin,  // These two: two formulas.
    ComputeMax,
  };
  Kind kind = Kind::Variable;
  Span span;
  Expr first;
  Expr second;
  std::string name;             // Of a specification, if it has one.
  std::optional<Expr> subject;  // The instance after IN.

  bool is_property() const { return kind >= Kind::InvarSpec; }
};

struct Module {
  Expr name;
  std::vector<Expr> parameters;
  std::vector<Item> items;
};

struct File {
  std::map<std::string, Module> modules;
  std::vector<Item> given_properties;  // From the options. They stand in `main`, in place of the model's own.
  std::vector<Symbol> symbols;
};

}  // namespace piecewise::smv
