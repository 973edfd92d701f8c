#include "rarefied/geometry/regions/junction.h"

#include <algorithm>

namespace rarefied::regions {
namespace {

/// Curves that meet at a smaller sine than this are tangent, and have no well-defined crossing.
constexpr double leastSine = 1e-3;
/// Newton's method converges in three or four steps, and needs a few more to slide along a curve.
constexpr int mostSteps = 12;

/// Two curves are one if their tangents agree to this angle, their ends to this share of a side,
/// and their turns over a side to this angle plus the share by which a sampled curvature may drift.
constexpr double sameTangent = 1e-4, sameSample = 1e-6, sameTurn = 2e-3, curvatureDrift = 0.1;

/// The end of one run and the start of the next.
struct Meeting {
  std::array<const Contour*, 2> contours;
  std::array<ContourPlace, 2> stations;

  Point at(int k) const { return contours[k]->at(stations[k]); }
  bool isCurved(int k) const { return contours[k]->isCurved(stations[k].side); }
  bool isMarked(int k) const { return contours[k]->isMarked(stations[k].side); }
  bool atVertex(int k) const { return stations[k].u == 0 || stations[k].u == 1; }
  int vertex(int k) const { return stations[k].side + static_cast<int>(stations[k].u); }
  bool atCorner(int k) const { return atVertex(k) && !contours[k]->isSmoothAt(vertex(k)); }
  PointKind kind(int k) const {
    return atVertex(k) ? contours[k]->kind(vertex(k)) : PointKind::Unknown;
  }
  /// Past the end of its curve a run is extended, but its place stays at that end.
  double place(int k) const { return stations[k].side + std::clamp(stations[k].u, 0.0, 1.0); }
  Segment chord(int k) const { return contours[k]->side(stations[k].side); }
};

double sineBetween(Point a, Point b) { return cross(a, b) / (magnitude(a) * magnitude(b)); }

std::optional<Meeting> crossingOf(Meeting meeting, Point guess, double slack) {
  auto& [contours, stations] = meeting;
  const double bulges = contours[0]->bulge(stations[0].side) + contours[1]->bulge(stations[1].side);
  for (int step = 0; step < mostSteps; ++step) {
    const Point a = contours[0]->derivative(stations[0]);
    const Point b = contours[1]->derivative(stations[1]);
    const double sine = std::abs(sineBetween(a, b));
    if (!(sine >= leastSine)) break;
    const Point miss = meeting.at(1) - meeting.at(0);
    // A few roundings of the coordinates.
    if (magnitude(miss) <= 1e-15 * (magnitude(guess) + magnitude(a) + magnitude(b))) {
      if (magnitude(meeting.at(0) - guess) > slack + 2 * bulges / sine) break;
      return meeting;
    }
    const std::array<double, 2> moves{cross(miss, b) / cross(a, b), cross(miss, a) / cross(a, b)};
    for (const int k : {0, 1}) {
      // The curve over one side is only good for about a side's length beyond it.
      stations[k].u += meeting.isCurved(k) ? std::clamp(moves[k], -1.0, 1.0) : moves[k];
      stations[k] = contours[k]->settled(stations[k]);
    }
  }
  return std::nullopt;
}

/// Curves that barely overlap cross twice within one side. The turn tells the two apart.
std::optional<Meeting> crossingThatTurns(const Meeting& meeting, Point guess, double slack,
                                         double turn) {
  const auto agrees = [&](const std::optional<Meeting>& found) {
    return found && turn * cross(found->contours[0]->derivative(found->stations[0]),
                                 found->contours[1]->derivative(found->stations[1])) >=
                        0;
  };
  const std::optional<Meeting> nearest = crossingOf(meeting, guess, slack);
  if (agrees(nearest) || turn == 0 || !(meeting.isCurved(0) || meeting.isCurved(1))) return nearest;
  const int k = meeting.isCurved(0) ? 0 : 1;
  for (const double shift : {-0.5, 0.5}) {
    Meeting start = meeting;
    start.stations[k].u += shift;
    start.stations[1 - k].u =
        start.contours[1 - k]->project(start.stations[1 - k].side, start.at(k));
    if (const auto other = crossingOf(start, guess, slack); agrees(other)) return other;
  }
  return nearest;
}

/// A drawn corner stays where it is. Otherwise a line stays straight, and the curve gives way.
Junction tangentJunction(Meeting meeting) {
  const auto weight = [&](int k) { return 2 * meeting.atCorner(k) + !meeting.isCurved(k); };
  const int firm = weight(0) >= weight(1) ? 0 : 1;
  const Point position = meeting.at(firm);
  const Contour& other = *meeting.contours[1 - firm];
  ContourPlace& station = meeting.stations[1 - firm];
  station = other.settled({station.side, other.project(station.side, position)});
  return {position,
          PointKind::Corner,
          {meeting.place(0), meeting.place(1)},
          magnitude(other.at(station) - position)};
}

/// Whether two marked curves are parts of one, as where a shape was cut in two.
bool carriesOn(const Meeting& meeting, int ways, double gap) {
  if (!meeting.isMarked(0) || !meeting.isMarked(1)) return false;
  const auto& [contours, stations] = meeting;
  const Point before = contours[0]->derivative(stations[0]);
  const Point after = contours[1]->derivative(stations[1]) * static_cast<double>(ways);
  const double side = std::max(magnitude(before), magnitude(after));
  const double jump =
      contours[0]->curvature(stations[0].side) - ways * contours[1]->curvature(stations[1].side);
  const double bend = std::abs(contours[0]->curvature(stations[0].side));
  return std::abs(turnBetween(before, after)) < sameTangent && gap < sameSample * side &&
         std::abs(jump) * side < sameTurn + curvatureDrift * bend * side;
}

}  // namespace

ContourPlace Run::station(int end) const {
  const double place = ends[end];
  const bool upper = (end == 1) == (way > 0);
  int side = static_cast<int>(upper ? std::ceil(place) - 1 : std::floor(place));
  if (!contour->isClosed()) side = std::clamp(side, 0, contour->sides() - 1);
  return {side, place - side};
}

double Run::length() const {
  const double span = way * (ends[1] - ends[0]);
  const double chord = magnitude(contour->at(station(1)) - contour->at(station(0)));
  if (span <= 1) return std::copysign(chord, span);
  // The ends of a long run may meet, as on a circle.
  const Point middle = contour->vertex(static_cast<int>(std::round((ends[0] + ends[1]) / 2)));
  return std::max(chord, 2 * magnitude(middle - contour->at(station(0))));
}

Junction findJunction(const Run& before, const Run& after, Point guess, double slack, double turn) {
  const Meeting meeting{{before.contour, after.contour}, {before.station(1), after.station(0)}};
  const Segment a = meeting.chord(0);
  const Segment b = meeting.chord(1);
  const bool inLine = std::abs(sineBetween(a.to - a.from, b.to - b.from)) < leastSine;
  const bool marked = meeting.isMarked(0) || meeting.isMarked(1) ||
                      meeting.kind(0) == PointKind::Corner || meeting.kind(1) == PointKind::Corner;
  const bool atVertices = meeting.atVertex(0) && meeting.atVertex(1);
  // Pieces of one unmarked polygon must give that polygon again, with nothing marked on it.
  if (!marked && inLine) return {guess, PointKind::Unknown, {meeting.place(0), meeting.place(1)}};
  const std::optional<Meeting> crossing =
      crossingThatTurns(meeting, guess, slack, turn * before.way * after.way);
  Junction junction = crossing ? Junction{crossing->at(crossing->isCurved(0) ? 1 : 0),
                                          PointKind::Corner,
                                          {crossing->place(0), crossing->place(1)}}
                               : tangentJunction(meeting);
  if (!marked && atVertices) junction.kind = PointKind::Unknown;
  if (!crossing && carriesOn(meeting, before.way * after.way, junction.gap))
    junction.kind = PointKind::Smooth;
  return junction;
}

}  // namespace rarefied::regions
