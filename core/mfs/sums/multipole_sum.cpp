// The fast multipole method. Each kind of term has a tree of multipoles. A walk down the tree of
// points carries a local expansion, and the source nodes that are still too near to join it.
#include <exception>
#include <optional>
#include <type_traits>

#include "rarefied/field/sample.h"
#include "rarefied/mfs/sums/series.h"
#include "rarefied/mfs/sums/states.h"
#include "rarefied/support/threads.h"

namespace rarefied::field {
namespace {

/// Rough processor cycles to add one multipole to a local expansion.
constexpr double translationCost = 4000;

using Nodes = std::vector<std::uint32_t>;

/// Keeps the first exception of a parallel region, to be thrown after it.
class Failure {
public:
  template <class Work>
  void guard(Work work) noexcept {
    try {
      work();
    } catch (...) {
#pragma omp critical(rarefied_field_failure)
      if (!first_) first_ = std::current_exception();
    }
  }
  void rethrow() const {
    if (first_) std::rethrow_exception(first_);
  }

private:
  std::exception_ptr first_;
};

template <class Term>
Tree treeOf(const std::vector<Term>& terms, std::size_t leafSize) {
  std::vector<Point> points;
  std::vector<Point> ends;
  for (const Term& term : terms) {
    if constexpr (std::is_same_v<Term, Corner>) {
      points.push_back(term.corner);
      ends.push_back(term.anchor);
    } else if constexpr (std::is_same_v<Term, Strip>) {
      points.push_back(term.from);
      ends.push_back(term.to);
    } else {
      points.push_back(term.at);
    }
  }
  return {points, leafSize, ends};
}

/// All terms of one kind.
template <class Term>
class Sources {
public:
  Sources(const std::vector<Term>& terms, std::size_t leafSize, const Gas& gas)
      : gas_(gas), tree_(treeOf(terms, leafSize)), multipoles_(tree_.nodes.size()), costs_{0} {
    for (const std::uint32_t index : tree_.order) {
      terms_.push_back(terms[index]);
      costs_.push_back(costs_.back() + cost(terms[index]));
    }
  }

  Nodes root() const { return terms_.empty() ? Nodes{} : Nodes{0}; }

  void formMultipoles(std::uint32_t index = 0) noexcept {
    if (terms_.empty()) return;
    const Tree::Node& node = tree_.nodes[index];
    const std::uint32_t lastChild = node.firstChild + node.children;
    for (std::uint32_t child = node.firstChild; child < lastChild; ++child) {
#pragma omp task if (tree_.nodes[child].size() > 32)
      formMultipoles(child);
    }
#pragma omp taskwait
    Multipole& multipole = multipoles_[index];
    multipole.disc = node.disc;
    if (node.children == 0) {
      for (const Term& term : termsOf(node)) multipole.add(term, gas_);
    }
    for (std::uint32_t child = node.firstChild; child < lastChild; ++child) {
      // A shift costs as much as expanding a dozen poles.
      if (costOf(tree_.nodes[child]) > 12 * cost(Pole{})) {
        multipole.add(multipoles_[child]);
      } else {
        for (const Term& term : termsOf(tree_.nodes[child])) multipole.add(term, gas_);
      }
    }
    multipole.finish();
  }

  /// Adds to `local` what is far from the targets, and returns the nodes that remain. The nodes
  /// that reach one point hold each term once, so each may err by its share of the terms.
  Nodes absorb(const Nodes& candidates, const Tree::Node& targets, double error,
               Local& local) const {
    Nodes near;
    for (const std::uint32_t index : candidates) absorb(index, targets, error, local, near);
    return near;
  }

  void addDirectly(const Nodes& near, Block& block) const {
    // The nodes are in the order of their terms, so neighbours join into long runs.
    for (std::size_t i = 0; i < near.size();) {
      Tree::Node run = tree_.nodes[near[i]];
      while (++i < near.size() && tree_.nodes[near[i]].begin == run.end) {
        run.end = tree_.nodes[near[i]].end;
      }
      add(termsOf(run), gas_, block);
    }
  }

private:
  Slice<Term> termsOf(const Tree::Node& node) const { return {&terms_[node.begin], node.size()}; }
  double costOf(const Tree::Node& node) const { return costs_[node.end] - costs_[node.begin]; }

  void absorb(std::uint32_t index, const Tree::Node& targets, double error, Local& local,
              Nodes& near) const {
    const Tree::Node& node = tree_.nodes[index];
    const double directCost = costOf(node) * targets.size();
    const double share = error * node.size() / static_cast<double>(terms_.size());
    if (directCost < translationCost) return near.push_back(index);
    if (separated(node.disc, targets.disc)) return local.add(multipoles_[index], gas_, share);
    if (node.children > 0 && (targets.children == 0 || node.disc.radius > targets.disc.radius)) {
      for (std::uint32_t i = 0; i < node.children; ++i) {
        absorb(node.firstChild + i, targets, error, local, near);
      }
      return;
    }
    near.push_back(index);
  }

  Gas gas_;
  Tree tree_;
  std::vector<Term> terms_;
  std::vector<Multipole> multipoles_;
  std::vector<double> costs_;  ///< of all the terms before each one
};

/// The sources that give mass, or those that give none.
std::vector<PointSource> select(const std::vector<PointSource>& sources, bool withMass) {
  std::vector<PointSource> selected;
  for (const PointSource& source : sources) {
    if ((source.mass != 0) == withMass) selected.push_back(source);
  }
  return selected;
}

class MultipoleSum {
public:
  MultipoleSum(const Expansion& expansion, const std::vector<Point>& points, double error)
      : expansion_(expansion),
        points_(points),
        share_(error / 5),
        poles_(expansion.poles, leafSize(expansion.poles.size()), expansion.gas),
        pointSources_(select(expansion.pointSources, false),
                      leafSize(expansion.pointSources.size()), expansion.gas),
        strips_(expansion.strips, 2, expansion.gas),
        corners_(groupByCorner(expansion.cornerModes), 1, expansion.gas),
        massSources_(select(expansion.pointSources, true)) {}

  std::vector<FlowState> run() {
    support::dismissThreadsBeforeForks();
#pragma omp parallel
#pragma omp single
    {
#pragma omp taskgroup
      {
#pragma omp task
        failure_.guard([this] { states_ = allocateStates(points_.size()); });
#pragma omp task
        failure_.guard([this] { targets_.emplace(points_, Block::capacity); });
#pragma omp task
        poles_.formMultipoles();
#pragma omp task
        pointSources_.formMultipoles();
#pragma omp task
        strips_.formMultipoles();
#pragma omp task
        corners_.formMultipoles();
      }
      failure_.guard([this] {
        if (!targets_ || states_.empty()) return;
        const Tree::Node& root = targets_->nodes[0];
        visit(root, Local{root.disc},
              {poles_.root(), pointSources_.root(), strips_.root(), corners_.root()}, share_);
      });
    }
    failure_.rethrow();
    return std::move(states_);
  }

private:
  struct Near {
    Nodes poles, pointSources, strips, corners;
  };

  /// Where points outnumber terms, small leaves pay by keeping the near sums short.
  std::size_t leafSize(std::size_t terms) const { return points_.size() > 200 * terms ? 6 : 32; }

  /// `slack` is the error that trimming may still leave, here and below.
  void visit(const Tree::Node& node, const Local& outer, const Near& candidates, double slack) {
    Local local = outer.within(node.disc);
    const Near near{poles_.absorb(candidates.poles, node, share_, local),
                    pointSources_.absorb(candidates.pointSources, node, share_, local),
                    strips_.absorb(candidates.strips, node, share_, local),
                    corners_.absorb(candidates.corners, node, share_, local)};
    const double spent = node.children == 0 ? slack : slack / 8;
    local.trim(expansion_.gas, spent);
    if (node.children == 0) return evaluate(node, local, near);
    for (std::uint32_t i = 0; i < node.children; ++i) {
      const Tree::Node* child = &targets_->nodes[node.firstChild + i];
#pragma omp task shared(local, near) if (child->size() > points_.size() / 256)
      failure_.guard([&] { visit(*child, local, near, slack - spent); });
    }
#pragma omp taskwait
  }

  /// Inlined, its large block would be in every level of `visit`, which overflows the small stacks
  /// that threads have on Windows and macOS.
  [[gnu::noinline]] void evaluate(const Tree::Node& leaf, const Local& local, const Near& near) {
    const Gas gas = expansion_.gas;
    Block block;
    for (std::size_t first = leaf.begin; first < leaf.end; first += Block::capacity) {
      const std::uint32_t* indices = &targets_->order[first];
      block.load(std::min(Block::capacity, leaf.end - first),
                 [&](std::size_t i) { return points_[indices[i]]; });
      add(spanOf(expansion_.polynomial), 0, expansion_.polynomialRadius, gas, block);
      add({local.terms.data(), local.size}, local.disc.center, local.disc.radius, gas, block);
      add(spanOf(massSources_), gas, block);
      poles_.addDirectly(near.poles, block);
      pointSources_.addDirectly(near.pointSources, block);
      strips_.addDirectly(near.strips, block);
      corners_.addDirectly(near.corners, block);
      for (std::size_t i = 0; i < block.size; ++i)
        states_[indices[i]] = flowState(block.at(i), gas);
    }
  }

  const Expansion& expansion_;
  const std::vector<Point>& points_;
  double share_;  ///< of the error: one for each kind of term, and one for trimming
  Sources<Pole> poles_;
  Sources<PointSource> pointSources_;
  Sources<Strip> strips_;
  Sources<Corner> corners_;
  /// Always summed directly: each cuts the stream function along a ray that no series can cross.
  std::vector<PointSource> massSources_;
  std::optional<Tree> targets_;
  std::vector<FlowState> states_;
  Failure failure_;
};

/// Whether trees can sort all the positions: they need finite coordinates and 32-bit indices.
bool sortable(const Expansion& expansion, const std::vector<Point>& points) {
  double sum = 0;
  for (const Point z : points) sum += std::norm(z);
  for (const Pole& pole : expansion.poles) sum += std::norm(pole.at);
  for (const PointSource& source : expansion.pointSources) sum += std::norm(source.at);
  for (const Strip& strip : expansion.strips) sum += std::norm(strip.from) + std::norm(strip.to);
  for (const CornerMode& mode : expansion.cornerModes) {
    sum += std::norm(mode.corner) + std::norm(mode.anchor);
  }
  return std::isfinite(sum) && points.size() < std::numeric_limits<std::int32_t>::max();
}

}  // namespace
}  // namespace rarefied::field

namespace rarefied {

std::vector<FlowState> sampleByMultipoles(const Expansion& expansion,
                                          const std::vector<Point>& points, double error) {
  if (!field::sortable(expansion, points)) return sampleDirectly(expansion, points);
  return field::MultipoleSum(expansion, points, error > 0 ? error : 0).run();
}

}  // namespace rarefied
