#pragma once

#include <deque>
#include <set>

#include "base/budget.hpp"
#include "lang/smv/operators.hpp"
#include "lang/smv/syntax/ast.hpp"

namespace piecewise::smv {

/// What a name in an instance stands for. A DEFINE or parameter gets its value when it is first used.
struct Member {
  enum class Kind { Declared, Define, Parameter };
  Kind kind = Kind::Declared;
  Span span;
  std::optional<Value> value;
  const Expr* body = nullptr;
  Instance* scope = nullptr;  // In which the body is read.
  bool is_in_progress = false;
  std::shared_ptr<const Diagnostic> error;
};

struct Instance {
  std::string path;  // Empty for main.
  Span span;
  std::vector<const Item*> items;  // With those of the modules that it names by ISA.
  std::map<std::string, Member> members;
  std::set<std::string> stems;  // Of each member whose name has dots or indices: "a[0]" and "a[0].b" for a[0].b.
  std::vector<Instance*> children;
  std::vector<std::uint32_t> variables;
  std::uint32_t process = 0;  // 0 is main's.
  std::uint32_t component = symbolic::kNoComponent;

  std::string path_of(const std::string& name) const { return path.empty() ? name : path + "." + name; }
};

/// Gives expressions their values: resolves names, and leaves the rest to the `Operators`.
class Lowering {
 public:
  Lowering(finite::Model& model, Diagnostics& diagnostics, Budget& budget)
      : operators(model), diagnostics_(diagnostics), budget_(budget) {}

  Value evaluate(const Expr& expr, Instance& scope);
  Value evaluate(Member& member);

  bool has_stems = false;
  Operators operators;
  std::map<std::string, Term> constants;  // Of enumerations; they are global.

 private:
  /// Thrown to unwind the stack before a long chain of DEFINEs fills it. The member is then evaluated first.
  struct Postponed {
    Member* member;
  };

  /// A name that may go on with dots and indices; or, without an owner, the value that those have led to.
  struct Stem {
    Instance* owner = nullptr;
    std::string name;
    const Expr* last = nullptr;
    Value value;
  };

  Stem stem_of(const Expr& expr, Instance& scope);
  Stem follow_parameters(Stem stem);
  Value settle(const Stem& stem, Span use);
  std::optional<Value> lower_selector(const Expr& expr, Instance& scope);
  Value without_deep_recursion(const std::function<Value()>& work);
  const Value& value_of(Member& member, Span use);
  Value lower(const Expr& expr, Instance& scope);
  Value lower_name(const Expr& expr, Instance& scope);
  Value lower_infix(const Expr& expr, const std::vector<Value>& operands);
  Value lower_form(const Expr& expr, const std::vector<Value>& operands);
  Value lower_case(const Expr& expr, const std::vector<Value>& operands);

  Diagnostics& diagnostics_;
  Budget& budget_;
  std::size_t depth_ = 0;
  std::size_t followed_ = 0;  // Parameters, by `follow_parameters`.
};

}  // namespace piecewise::smv
