#include "model/markov/path_formula.hpp"

namespace piecewise::markov {
namespace {

class PathTranslator {
 public:
  explicit PathTranslator(const std::function<StateSet(const Property&)>& satisfying) : satisfying_(satisfying) {}

  PathFormula run(const Property& path) {
    translate(path);
    const bool is_plain = path.kind == Property::Kind::Until &&
                          std::none_of(path.args.begin(), path.args.end(), std::mem_fn(&Property::is_temporal));
    for (std::uint32_t phase = 0; is_plain && phase < path.args.size(); ++phase) formula_.phase_atoms.push_back(phase);
    for (std::size_t phase = 0; is_plain && phase < path.bounds.size(); ++phase)
      formula_.phase_bounds.push_back(renumbered(path.bounds[phase]));
    return std::move(formula_);
  }

 private:
  using Kind = PathFormula::Kind;

  std::uint32_t add(PathFormula::Node node) {
    formula_.nodes.push_back(std::move(node));
    return formula_.root();
  }

  Bounds renumbered(Bounds bounds) {
    std::vector<std::uint32_t>& structures = formula_.structures;
    for (Bound& bound : bounds) {
      if (bound.kind != Bound::Kind::Reward) continue;
      const std::uint32_t place = std::find(structures.begin(), structures.end(), bound.structure) - structures.begin();
      if (place == structures.size()) structures.push_back(bound.structure);
      bound.structure = place;
    }
    return bounds;
  }

  std::uint32_t translate(const Property& path) {
    if (!path.is_temporal()) {
      formula_.atoms.push_back(satisfying_(path));
      return add({Kind::Atom, {}, static_cast<std::uint32_t>(formula_.atoms.size() - 1)});
    }
    std::vector<std::uint32_t> args;
    args.reserve(path.args.size());
    for (const Property& arg : path.args) args.push_back(translate(arg));
    if (path.kind == Property::Kind::Next) return add({Kind::Next, args, 0, renumbered(path.bounds[0])});
    if (path.is(Expression::Op::Not)) return add({Kind::Not, args});
    if (path.kind == Property::Kind::Operation) return add({path.is(Expression::Op::And) ? Kind::And : Kind::Or, args});
    std::uint32_t rest = args.back();
    for (std::size_t phase = path.bounds.size(); phase-- > 0;) {
      rest = add({Kind::Until, {args[phase], rest}, 0, renumbered(path.bounds[phase])});
      if (phase > 0) rest = add({Kind::And, {args[phase], rest}});
    }
    return rest;
  }

  const std::function<StateSet(const Property&)>& satisfying_;
  PathFormula formula_;
};

}  // namespace

bool PathFormula::has_bound(Bound::Kind kind) const {
  return std::any_of(nodes.begin(), nodes.end(), [&](const Node& node) {
    return std::any_of(node.bounds.begin(), node.bounds.end(), [&](const Bound& bound) { return bound.kind == kind; });
  });
}

PathFormula to_path_formula(const Property& path, const std::function<StateSet(const Property&)>& satisfying) {
  return PathTranslator(satisfying).run(path);
}

}  // namespace piecewise::markov
