#pragma once

#include "lang/smv/lowering.hpp"

namespace piecewise::smv {

/// The tree of instances below `main`, with their variables and names.
class Instances {
 public:
  /// Reports mistakes and goes on, so the tree is whole only if there are none.
  Instances(const File& file, finite::Model& model, Lowering& lowering, Diagnostics& diagnostics, Budget& budget);

  Instance& main() { return all.front(); }
  /// That this process moves; true in a model without processes.
  Term running(std::uint32_t process) const { return running_.empty() ? kTrue : running_[process]; }

  std::deque<Instance> all;  // Each before its children.
  std::vector<std::uint32_t> frozen;

 private:
  const Module& module_named(const Expr& name) const;
  /// Reports that the model is too large, and ends all work on it.
  [[noreturn]] void refuse(Span span, std::size_t limit, const char* noun);
  void fill(Instance& instance, const Module& module);
  void gather_items(Instance& instance, const Module& module);
  void declare(Instance& instance, const std::string& name, Span span, Member member);
  std::string full_name(const Expr& name, Instance& scope, Instance& owner);
  Instance& owner_of(Expr& name, Instance& scope);
  Value create(Instance& owner, const std::string& path, const Item& item, const Expr& type);
  Value create_array(Instance& owner, const std::string& path, const Item& item, const Expr& type);
  Value create_instance(Instance& owner, const std::string& path, const Item& item, const Expr& type);
  bool is_number_type(const Expr& type) const;
  Domain domain_of(const Expr& type, Instance& scope);
  Domain enumeration(const Expr& type, Instance& scope);
  Term constant_named(const std::string& name);
  void add_scheduler();
  void add_foreign_defines(Instance& instance);

  const File& file_;
  finite::Model& model_;
  Lowering& lowering_;
  Diagnostics& diagnostics_;
  Budget& budget_;
  std::vector<const Module*> open_modules_;
  std::vector<Instance*> processes_;
  std::vector<Term> running_;
  std::size_t depth_ = 0;  // Of arrays and instances together.
  std::size_t inclusions_ = 0;
};

}  // namespace piecewise::smv
