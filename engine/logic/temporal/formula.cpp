#include "logic/temporal/formula.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace piecewise::temporal {

std::string one_line(std::string_view text, std::string_view comment) {
  constexpr std::size_t kLongest = 160;
  std::string line;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (line.size() >= kLongest && !is_continuation_byte(text[at])) return line + " …";
    const bool is_comment = !comment.empty() && text.substr(at).starts_with(comment);
    if (is_comment) at = std::min(text.find_first_of("\r\n", at), text.size());
    if (!is_comment && static_cast<unsigned char>(text[at]) > ' ') {
      line += text[at];
    } else if (!line.ends_with(' ')) {
      line += ' ';
    }
  }
  return line;
}

Part Formula::make(Kind kind, Part left, Part right) {
  const auto [entry, is_new] = known_.emplace(std::tuple(kind, left, right), nodes_.size());
  if (is_new) nodes_.push_back({kind, left, right});
  return entry->second;
}

Part Formula::negation(Part part) {
  return nodes_[part].kind == Kind::Not ? nodes_[part].left : make(Kind::Not, part);
}

Part Formula::both(Part left, Part right) {
  if (left == kTruth || left == right) return right;
  return right == kTruth ? left : make(Kind::And, left, right);
}

Part Formula::either(Part left, Part right) {
  const Part not_left = negation(left);
  return negation(both(not_left, negation(right)));
}

Part Formula::dual(Kind kind, Part left, Part right) {
  const Part not_left = negation(left);
  return negation(make(kind, not_left, negation(right)));
}

Part Formula::weak_until(Part left, Part right) {
  return dual(Kind::Until, right, either(left, right));
}

Part Formula::all_until(Part left, Part right) {
  const Part waiting = negation(right);
  const Part breaks_off = make(Kind::ExistsUntil, waiting, both(negation(left), waiting));
  return negation(either(breaks_off, make(Kind::ExistsAlways, waiting)));
}

Part Formula::bounded_until(Kind step, bool by_dual, Part left, Part right, std::uint32_t from, std::uint32_t to) {
  Part result = right;
  for (std::uint32_t at = to; at-- > 0;) {
    result = both(left, by_dual ? dual(step, result) : make(step, result));
    if (at >= from) result = either(right, result);
  }
  return result;
}

Formula Formula::premises_never_true(Kind until) const {
  Formula made = *this;
  Part some = made.negation(kTruth);
  for (const Label& premise : premises) some = made.either(some, premise.part);
  made.root = made.always(until, made.negation(some));
  return made;
}

void Formula::label(Part part, std::string text, Span span) {
  const auto same_text = [&](const Label& known) { return known.text == text; };
  if (std::none_of(labels_.begin(), labels_.end(), same_text)) labels_.push_back({part, std::move(text), span});
}

}  // namespace piecewise::temporal
