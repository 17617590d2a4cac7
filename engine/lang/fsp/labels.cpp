// The half of `Evaluator` that expands labels and sets.
#include <algorithm>
#include <unordered_set>

#include "lang/fsp/evaluator.hpp"

namespace piecewise::fsp {
namespace {

constexpr std::size_t kLongestLabel = 10'000;

[[noreturn]] void fail_too_many(Span span) {
  fail(span, "this stands for more than " + counted(limits::kExpansion, "label"), "use smaller ranges");
}

}  // namespace

void Evaluator::for_each(const Expr& label, const Bindings& bindings, const Visit& visit) const {
  Bindings extended = bindings;
  std::size_t count = 0;
  extend(label.args, "", extended, [&](const std::string& text, const Bindings& bound) {
    if (++count > limits::kExpansion) fail_too_many(label.span);
    visit(text, bound);
  });
}

void Evaluator::warn_if_bound(const Expr& variable, const Bindings& bindings) const {
  const auto is_it = [&](const auto& binding) { return binding.first == variable.text; };
  if (std::none_of(bindings.begin(), bindings.end(), is_it)) return;
  diagnostics_.warning(
      variable.span, fmt::format("{0} is bound again, so from here on it is another {0}", variable.text),
      fmt::format("write [{}] to use the value that it has, or give this one another name", variable.text));
}

void Evaluator::extend(std::span<const Expr> parts, const std::string& prefix, Bindings& bindings,
                       const Visit& visit) const {
  budget_.tick(4 + prefix.size() / 32);
  if (parts.empty()) return visit(prefix, bindings);
  // A visit takes several frames of the stack, so the last part of a label counts twice.
  const Nested nested(depth_, parts[0].span);
  std::optional<Nested> visiting;
  if (parts.size() == 1) visiting.emplace(depth_, parts[0].span);
  const bool binds = parts[0].is_form(form::kBinding);
  if (binds) warn_if_bound(parts[0].args[0], bindings);
  for (const std::string& text : part_labels(binds ? parts[0].args[1] : parts[0], bindings)) {
    if (prefix.size() + text.size() > kLongestLabel)
      fail(parts[0].span, "this label has more than " + counted(kLongestLabel, "character"), "use fewer parts");
    if (binds) bindings.emplace_back(parts[0].args[0].text, to_value(text));
    extend(parts.subspan(1), prefix.empty() ? text : prefix + "." + text, bindings, visit);
    if (binds) bindings.pop_back();
  }
}

Names Evaluator::labels(const Expr& set, const Bindings& bindings) const {
  if (!set.is_form(form::kLabel) && !set.is_form(form::kSet)) return part_labels(set, bindings);
  Names members;
  std::unordered_set<std::string> seen;
  const auto add = [&](const std::string& text, const Bindings& /*bound*/) {
    if (seen.insert(text).second) members.push_back(text);
    if (members.size() > limits::kExpansion) fail_too_many(set.span);
  };
  for (const Expr& label : set.is_form(form::kSet) ? std::span(set.args) : std::span(&set, 1))
    for_each(label, bindings, add);
  return members;
}

Names Evaluator::part_labels(const Expr& part, const Bindings& bindings) const {
  if (part.kind == Expr::Kind::Name) return {part.text};
  if (part.is_form(form::kSet)) return labels(part, bindings);
  if (part.is_form(form::kRange)) return range_labels(part, bindings);
  if (part.is_form(form::kMinus)) {
    const Names removed = labels(part.args[1], bindings);
    const std::unordered_set<std::string> lookup(removed.begin(), removed.end());
    Names members = labels(part.args[0], bindings);
    std::erase_if(members, [&](const std::string& member) { return lookup.count(member) > 0; });
    return members;
  }
  const Expr& inner = part.args[0];
  const auto domain = inner.kind == Expr::Kind::Name ? domains_.find(inner.text) : domains_.end();
  if (domain != domains_.end()) return domain->second;
  if (part.is_form(form::kIndex)) return {to_text(value(inner, bindings))};
  fail(inner.span, fmt::format("there is no set named {}", inner.text),
       did_you_mean(inner.text, keys_of(domains_), fmt::format("declare it with: set {} = {{a, b}}", inner.text)));
}

Names Evaluator::range_labels(const Expr& range, const Bindings& bindings) const {
  const std::int64_t low = number(range.args[0], bindings);
  const std::int64_t high = number(range.args[1], bindings);
  if (low > high) fail(range.span, fmt::format("the range {}..{} is empty", low, high), "its lower bound comes first");
  if (high - low >= static_cast<std::int64_t>(limits::kExpansion)) fail_too_many(range.span);
  Names members;
  for (std::int64_t member = low; member <= high; ++member) members.push_back(std::to_string(member));
  budget_.tick(static_cast<std::uint32_t>(members.size()));
  return members;
}

}  // namespace piecewise::fsp
