// The places at which the gas can be divided: straight lines across gaps, where the flow is smooth.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "rarefied/geometry/search/gap_search.h"
#include "rarefied/mfs/walls/domain.h"

namespace rarefied::mfs {

/// How far a point lies in a direction that no layout favours, so that there are no ties.
inline double obliquely(Point z) { return dot(z, std::polar(1.0, 0.4321)); }

/// The least smoothness of a neck in a gap that is longer than wide.
inline constexpr double inGap = 0.8;

struct Neck {
  struct End {
    int edge = 0;
    double t = 0;
    Point at;
    double room = 0;  ///< about the distance to the flow's nearest singularity
  };
  std::array<End, 2> ends;
  double filmLength = 0;  ///< of the thin film that lies behind it; 0 if there is none

  Segment line() const { return {ends[0].at, ends[1].at}; }
  /// The higher, the fewer polynomials describe the flow across it.
  double smoothness() const { return std::min(ends[0].room, ends[1].room) / line().length(); }
  /// Whether both of its walls are straight.
  bool isFlat(const GasDomain& domain) const {
    return domain.edges()[ends[0].edge].straight() && domain.edges()[ends[1].edge].straight();
  }
};

/// Whether two necks cross, or come too close for the gas between them to be a subdomain.
bool collide(const Neck& a, const Neck& b);

/// Each neck that it finds lies in the gas, and meets both walls nearly at right angles. Equal gaps
/// get equal necks, wherever they lie.
class NeckFinder {
public:
  /// `pause` is called now and then during a search, and may throw.
  NeckFinder(const GasDomain& domain, const Walls& walls, std::function<void()> pause);

  const GasDomain& domain() const { return domain_; }

  /// Necks from all edges of the walls. No two collide.
  std::vector<Neck> find(double leastSmoothness) const;
  /// Appends wanted necks that start on the given edges, and collide with no other in the list.
  void findMore(const std::vector<int>& edges, double leastSmoothness,
                const std::function<bool(const Neck&)>& isWanted, std::vector<Neck>& necks) const;
  /// The neck that runs from a place on an edge to the nearest wall that faces it, if there is one.
  std::optional<Neck> across(int edge, double t, double leastSmoothness) const;

private:
  std::vector<Point> gatherTips();
  /// Appends the candidates that start between two parameters of an edge.
  void search(int index, double from, double to, double leastSmoothness,
              std::vector<Neck>& found) const;
  /// Whether the two collide, or lie so near each other along one gap that one is enough.
  bool crowd(const Neck& a, const Neck& b) const;
  void mindTips(Neck& neck) const;
  double bendRoom(const RimEdge& edge, double t) const;
  Neck::End endAt(int index, double t) const;
  double projected(const Neck::End& end, Point z) const;
  bool isSound(const Neck& neck, double leastSmoothness) const;
  /// The line from a place to the nearest wall that faces it. It need not be a sound neck.
  std::optional<Neck> lineFrom(const Neck::End& start, double leastSmoothness) const;
  /// The best neck of the gap at which a place lies: at its middle, or where it is narrowest.
  std::optional<Neck> bestNear(const Neck::End& start, double leastSmoothness) const;

  const GasDomain& domain_;
  int walls_;
  std::function<void()> pause_;
  detail::GapSearch gaps_;
  std::vector<Point> tips_;
  PointIndex tipIndex_;
  std::vector<int> firstEdges_;  ///< by rim
};

}  // namespace rarefied::mfs
