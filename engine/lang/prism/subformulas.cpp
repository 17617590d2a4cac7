#include "lang/prism/subformulas.hpp"

namespace piecewise::prism {
namespace {

bool is_query(const Expr& expr) {
  return expr.kind == Expr::Kind::Form && contains({"P", "S", "Reward", "E", "A"}, expr.text);
}

bool is_about_paths(const Expr& expr) {
  if (is_query(expr)) return false;
  if (expr.kind == Expr::Kind::Form && contains({"X", "F", "G", "C", "I", "LRA", "chain", "U", "W", "R"}, expr.text))
    return true;
  return std::any_of(expr.args.begin(), expr.args.end(), is_about_paths);
}

class SubformulaList {
 public:
  SubformulaList(const Sources& sources, bool needs_aims) : sources_(sources), needs_aims_(needs_aims) {}

  void add(const Expr& expr) {
    if (expr.is_form(form::kBounds) || expr.is_form(form::kNothing)) return;
    if (!is_about_paths(expr)) texts.emplace_back(sources_.text(expr.span));
    add_inside(expr);
  }

  Names texts;

 private:
  void add_inside(const Expr& expr) {
    if (is_query(expr)) return add(expr.args.back());
    if (expr.is_form(form::kFilter)) return add(expr.args[1]);
    if (is_about_paths(expr)) {
      for (const Expr& part : expr.args) add(part);
      return;
    }
    const bool has_threshold = !expr.args.empty() && expr.args[0].span.begin == expr.span.begin &&
                               expr.args.size() == 2 && expr.args[1].span.end < expr.args[0].span.end;
    if (has_threshold) add_without_threshold(expr.args[0], expr.args[1]);
    for (const Expr& part : expr.args) {
      if (is_query(part) && !has_threshold) texts.emplace_back(sources_.text(part.span));
      add_inside(part);
    }
  }

  void add_without_threshold(const Expr& query, const Expr& threshold) {
    const std::string_view head = sources_.text({query.span.begin, threshold.span.begin, query.span.file});
    std::string letter(head.substr(0, head.find_first_of("<>=", head.rfind('}') + 1)));
    const std::string& aim = query.args[query.args.size() - 2].text;
    if (needs_aims_ && letter.find(aim, letter.rfind('}') + 1) == std::string::npos) letter += aim;
    texts.push_back(fmt::format("{}=? [ {} ]", letter, sources_.text(query.args.back().span)));
  }

  const Sources& sources_;
  bool needs_aims_;
};

}  // namespace

Names subformulas(const File& file, const Sources& sources) {
  SubformulaList list(sources, file.has_choices());
  for (const PropertyText& property : file.properties) {
    if (!property.mistake) list.add(property.formula);
  }
  return std::move(list.texts);
}

}  // namespace piecewise::prism
