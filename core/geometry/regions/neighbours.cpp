#include "rarefied/geometry/regions/neighbours.h"

#include <algorithm>

namespace rarefied::regions {
namespace {

/// A curve stays within this share of its polygon's box, even with only twelve sides to a circle.
constexpr double bulgeShare = 0.02;

std::vector<Box> boxesOf(const std::vector<Contour>& chains, const std::vector<Loop>& loops) {
  std::vector<Box> boxes;
  boxes.reserve(chains.size() + loops.size());
  for (const Contour& chain : chains) boxes.push_back(chain.box());
  for (const Loop& loop : loops) {
    const Box box = boxOf(loop.points);
    boxes.push_back(box.grown(bulgeShare * std::max(box.width(), box.height())));
  }
  return boxes;
}

}  // namespace

Neighbours::Neighbours(const std::vector<Contour>& chains, const std::vector<Loop>& loops,
                       const Context& context)
    : chains_(chains), loops_(loops), context_(context), boxes_(boxTree(boxesOf(chains, loops))) {}

const Contour& Neighbours::operator[](int index) {
  if (!isLoop(index)) return chains_[index];
  const Loop& loop = loops_[index - sizeOf(chains_)];
  return closed_.try_emplace(index, loop, context_.featureAngle, context_.tolerances).first->second;
}

std::vector<int> Neighbours::at(Point p, int except, double reach) {
  std::vector<int> found;
  boxes_.overlapping(Box{p, p}.grown(reach), [&](int index) {
    effort_.compared();
    if (index == except) return;
    const Contour& other = (*this)[index];
    if (stationNear(other, p, std::min(reach, other.reach()))) found.push_back(index);
  });
  std::sort(found.begin(), found.end());
  return found;
}

std::vector<int> Neighbours::atEnd(int chain, int end) {
  const Contour& contour = chains_[chain];
  return at(contour.vertex(end * contour.sides()), chain, contour.reach());
}

bool Neighbours::liesOnLoops(int chain) {
  const Contour& contour = chains_[chain];
  for (int side = 0; side < contour.sides(); ++side) {
    for (const double u : {0.0, 0.37, 1.0}) {
      const std::vector<int> found = at(contour.at({side, u}), chain, contour.reach());
      if (found.empty() || !isLoop(found.back())) return false;
    }
  }
  return true;
}

}  // namespace rarefied::regions
