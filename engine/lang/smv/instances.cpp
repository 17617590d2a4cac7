#include "lang/smv/instances.hpp"

#include <set>

namespace piecewise::smv {
namespace {

/// Keeps a module on the list of those being expanded for as long as it lives, and refuses one that is there already.
class Expanding {
 public:
  Expanding(std::vector<const Module*>& open, const Module& module, Span use) : open_(open) {
    if (std::find(open.begin(), open.end(), &module) != open.end()) {
      fail(use, fmt::format("the module {} contains itself", module.name.text), "pass the instance as a parameter");
    }
    if (open.size() >= limits::kNesting) fail_too_deep(use);
    open.push_back(&module);
  }
  ~Expanding() { open_.pop_back(); }
  Expanding(const Expanding&) = delete;
  Expanding& operator=(const Expanding&) = delete;

 private:
  std::vector<const Module*>& open_;
};

}  // namespace

Instances::Instances(const File& file, finite::Model& model, Lowering& lowering, Diagnostics& diagnostics,
                     Budget& budget)
    : file_(file), model_(model), lowering_(lowering), diagnostics_(diagnostics), budget_(budget) {
  const auto found = file.modules.find("main");
  if (found == file.modules.end()) {
    fail(file.modules.empty() ? Span{0, 1} : file.modules.begin()->second.name.span, "there is no module named main",
         "add MODULE main, and declare the instances of the other modules under its VAR");
  }
  const Module& module = found->second;
  if (!module.parameters.empty()) fail(module.parameters[0].span, "main cannot have parameters", "remove them");
  processes_.push_back(&all.emplace_back(Instance{.span = module.name.span}));
  const Expanding expanding(open_modules_, module, module.name.span);
  fill(main(), module);
  if (processes_.size() > 1) add_scheduler();
  if (diagnostics.has_errors()) return;
  for (Instance& instance : all) add_foreign_defines(instance);
}

const Module& Instances::module_named(const Expr& name) const {
  const auto found = file_.modules.find(name.text);
  if (found != file_.modules.end()) return found->second;
  Names candidates = keys_of(file_.modules);
  candidates.emplace_back("boolean");
  fail(name.span, fmt::format("there is no type or module named {}", name.text),
       name.text == "bool" ? "write boolean" : did_you_mean(name.text, candidates, "declare it: MODULE " + name.text));
}

void Instances::refuse(Span span, std::size_t limit, const char* noun) {
  const std::string message = "the model has more than " + counted(limit, noun);
  diagnostics_.error(span, message, "make it smaller");
  throw Exhausted{message};
}

void Instances::gather_items(Instance& instance, const Module& module) {
  for (const Item& item : module.items) {
    budget_.tick();
    if (item.kind != Item::Kind::Isa) {
      instance.items.push_back(&item);
      continue;
    }
    if (++inclusions_ > limits::kInstances) refuse(item.first.span, limits::kInstances, "included module");
    const Module& included = module_named(item.first);
    if (!included.parameters.empty()) fail(item.first.span, "ISA needs a module without parameters", "use an instance");
    const Expanding expanding(open_modules_, included, item.first.span);
    gather_items(instance, included);
  }
}

void Instances::declare(Instance& instance, const std::string& name, Span span, Member member) {
  member.span = span;
  if (instance.members.emplace(name, std::move(member)).second) return;
  diagnostics_.error(span, fmt::format("{} is declared twice", name), "rename or remove one of them");
}

/// The text of a declared name with its dots and indices. Each start of it becomes a stem of the owner.
std::string Instances::full_name(const Expr& name, Instance& scope, Instance& owner) {
  if (name.kind == Expr::Kind::Name) return name.text;
  if (!name.is_form(form::kMember) && !name.is_form(form::kIndex))
    fail(name.span, "this cannot be declared or defined", "write a name, which may have dots and constant indices");
  std::string text = full_name(name.args[0], scope, owner);
  owner.stems.insert(text);
  lowering_.has_stems = true;
  const auto index = [&] {
    return lowering_.operators.constant(lowering_.evaluate(name.args[1], scope), -kLargestInteger, kLargestInteger);
  };
  text += name.is_form(form::kMember) ? "." + name.args[1].text : fmt::format("[{}]", index());
  owner.stems.insert(text);
  return text;
}

/// The instance that the longest start of a dotted name leads to, which is then cut off the name; or else the scope.
Instance& Instances::owner_of(Expr& name, Instance& scope) {
  for (Expr* part = &name; part->is_form(form::kMember) || part->is_form(form::kIndex); part = part->args.data()) {
    Instance* owner = nullptr;
    if (part->is_form(form::kMember))
      Diagnostics().attempt([&] { owner = lowering_.evaluate(part->args[0], scope).instance; });
    if (owner == nullptr) continue;
    *part = Expr(part->args[1]);
    return *owner;
  }
  return scope;
}

// DEFINEs go first, since the bounds of a type may name them.
void Instances::fill(Instance& instance, const Module& module) {
  gather_items(instance, module);
  for (const Item* item : instance.items) {
    if (item->kind == Item::Kind::Constant) constant_named(item->first.text);
    if (item->kind != Item::Kind::Define || item->first.kind != Expr::Kind::Name) continue;
    declare(instance, item->first.text, item->first.span,
            {.kind = Member::Kind::Define, .body = &item->second, .scope = &instance});
  }
  for (const Item* item : instance.items) {
    if (item->kind > Item::Kind::Frozen) continue;
    diagnostics_.attempt([&] {
      const std::string name = full_name(item->first, instance, instance);
      declare(instance, name, item->first.span,
              {.value = create(instance, instance.path_of(name), *item, item->second)});
    });
  }
}

Value Instances::create(Instance& owner, const std::string& path, const Item& item, const Expr& type) {
  const Nested nested(depth_, type.span);
  budget_.tick(20);
  if (type.is_form(form::kArrayType)) return create_array(owner, path, item, type);
  if ((type.is_form(form::kInstance) && !is_number_type(type)) || type.is_form(form::kProcess))
    return create_instance(owner, path, item, type);
  if (model_.variable_count() >= limits::kExpansion) refuse(item.span, limits::kExpansion, "variable");
  const bool is_input = item.kind == Item::Kind::Input;
  const std::uint32_t index = model_.add_variable(path, domain_of(type, owner), is_input, item.first.span);
  owner.variables.push_back(index);
  if (item.kind == Item::Kind::Frozen) frozen.push_back(index);
  return {.type = type_of(model_.domain(index)), .term = model_.variable(index).current, .reads_input = is_input};
}

Value Instances::create_array(Instance& owner, const std::string& path, const Item& item, const Expr& type) {
  Domain indices = domain_of(type.args[0], owner);
  if (indices.is_word()) indices = {Domain::Kind::Range, 0, (std::int64_t{1} << std::min(indices.width, 32U)) - 1};
  if (indices.kind != Domain::Kind::Range) fail(type.args[0].span, "this is not a range of indices", "write 0..3");
  if (indices.size() > limits::kExpansion) fail_too_long(type.args[0].span);
  Array array{indices.low};
  for (std::int64_t index = indices.low; index <= indices.high; ++index) {
    array.elements.push_back(create(owner, fmt::format("{}[{}]", path, index), item, type.args[1]));
    const std::shared_ptr<const Array>& row = array.elements.front().array;
    if (row && row->leaves * indices.size() > limits::kExpansion) fail_too_long(type.args[0].span);
  }
  return array_value(std::move(array));
}

Value Instances::create_instance(Instance& owner, const std::string& path, const Item& item, const Expr& type) {
  if (type.args[0].text == "clock" && !file_.modules.contains("clock"))
    fail(type.span, "the clocks of timed nuXmv are not supported", "count time in a variable of your own");
  const Module& module = module_named(type.args[0]);
  if (item.kind != Item::Kind::Variable)
    fail(type.span, "an instance cannot be an input or frozen", "put it under VAR");
  if (module.parameters.size() + 1 != type.args.size()) {
    Names parameters;
    for (const Expr& parameter : module.parameters) parameters.push_back(parameter.text);
    fail(type.span,
         fmt::format("{} takes {}, not {}", module.name.text, counted(parameters.size(), "argument"),
                     type.args.size() - 1),
         fmt::format("it is declared as {}({})", module.name.text, join(parameters, ", ")));
  }
  if (all.size() >= limits::kInstances) refuse(item.span, limits::kInstances, "instance");
  const Expanding expanding(open_modules_, module, type.span);
  Instance& instance = all.emplace_back(Instance{.path = path, .span = item.first.span, .process = owner.process});
  owner.children.push_back(&instance);
  if (type.is_form(form::kProcess)) {
    instance.process = processes_.size();
    processes_.push_back(&instance);
  }
  for (std::size_t i = 0; i < module.parameters.size(); ++i) {
    declare(instance, module.parameters[i].text, module.parameters[i].span,
            {.kind = Member::Kind::Parameter, .body = &type.args[i + 1], .scope = &owner});
  }
  fill(instance, module);
  return {.type = {Type::Kind::Instance}, .instance = &instance};
}

/// NuSMV does not reserve nuXmv's `integer` and `real`, so a module may have these names.
bool Instances::is_number_type(const Expr& type) const {
  return type.is_form(form::kInstance) && type.args.size() == 1 && contains({"integer", "real"}, type.args[0].text) &&
         !file_.modules.contains(type.args[0].text);
}

Domain Instances::domain_of(const Expr& type, Instance& scope) {
  const auto constant = [&](const Expr& expr, std::int64_t least, std::int64_t most) {
    return lowering_.operators.constant(lowering_.evaluate(expr, scope), least, most);
  };
  if (type.is(Expr::Kind::Name, "boolean")) return {};
  if (is_number_type(type)) return {type.args[0].text == "real" ? Domain::Kind::Real : Domain::Kind::Integer};
  if (type.is_form(form::kSet)) return enumeration(type, scope);
  if (type.is_form(form::kSignedWord) || type.is_form(form::kUnsignedWord)) {
    return {.kind = type.is_form(form::kSignedWord) ? Domain::Kind::SignedWord : Domain::Kind::UnsignedWord,
            .width = static_cast<std::uint32_t>(constant(type.args[0], 1, kWidestWord))};
  }
  if (!type.is(Expr::Kind::Infix, "..")) fail(type.span, "this is not a range", "write 0..3");
  const std::int64_t low = constant(type.args[0], -kLargestInteger, kLargestInteger);
  const std::int64_t high = constant(type.args[1], -kLargestInteger, kLargestInteger);
  if (high < low) fail(type.span, fmt::format("the range {}..{} is empty", low, high), "write the lower bound first");
  return {Domain::Kind::Range, low, high};
}

Domain Instances::enumeration(const Expr& type, Instance& scope) {
  Domain domain{Domain::Kind::Listed};
  std::set<std::int64_t> seen;
  std::set<std::string> truths;
  for (const Expr& member : type.args) {
    if (member.text == "TRUE" || member.text == "FALSE") {
      truths.insert(member.text);
      continue;
    }
    const std::int64_t value =
        member.kind == Expr::Kind::Name
            ? *model_.terms.value(constant_named(member.text)).as_int64()
            : lowering_.operators.constant(lowering_.evaluate(member, scope), -kLargestInteger, kLargestInteger);
    if (!seen.insert(value).second) fail(member.span, "this value is listed twice", "remove one of them");
    domain.listed.push_back(value);
  }
  if (truths.empty()) return domain;
  if (truths.size() == 2 && domain.listed.empty()) return {};
  fail(type.span, "TRUE and FALSE cannot be values of an enumeration", "write boolean, or use other names");
}

Term Instances::constant_named(const std::string& name) {
  const auto [entry, is_new] = lowering_.constants.try_emplace(name);
  if (is_new) entry->second = model_.add_symbol(name);
  return entry->second;
}

void Instances::add_scheduler() {
  Domain domain{Domain::Kind::Listed};
  for (const Instance* process : processes_) {
    const Term name = model_.add_symbol(process->path.empty() ? "main" : process->path);
    domain.listed.push_back(*model_.terms.value(name).as_int64());
  }
  model_.scheduler = model_.add_variable("running", domain, true, {});
  for (const std::int64_t name : domain.listed) {
    running_.push_back(model_.terms.equal(model_.variable(*model_.scheduler).current, model_.terms.integer(name)));
  }
  for (Instance& instance : all) {
    const Value value{.type = kBoolean, .term = running_[instance.process], .reads_input = true};
    const auto [entry, is_new] = instance.members.emplace("running", Member{.span = instance.span, .value = value});
    if (is_new || processes_[instance.process] != &instance) continue;
    diagnostics_.error(entry->second.span, "a process has a member named running already", "choose another name");
  }
}

void Instances::add_foreign_defines(Instance& instance) {
  for (const Item* item : instance.items) {
    if (item->kind != Item::Kind::Define || item->first.kind == Expr::Kind::Name) continue;
    diagnostics_.attempt([&] {
      Expr name = item->first;
      Instance& owner = owner_of(name, instance);
      declare(owner, full_name(name, instance, owner), name.span,
              {.kind = Member::Kind::Define, .body = &item->second, .scope = &instance});
    });
  }
}

}  // namespace piecewise::smv
