#include "rarefied/geometry/regions/frames.h"

#include <algorithm>

#include "rarefied/geometry/enclosing_circle.h"

namespace rarefied::regions {
namespace {

/// A frame fills this share of its rectangle or circle, which allows for rounded corners and for
/// the flats of a wafer.
constexpr double plainShare = 0.93;
/// A drilled hole fills this share of its circle, even as a polygon of twelve sides.
constexpr double roundShare = 0.95;
/// A plain hole with this share of the area is the bore of a tube.
constexpr double boreShare = 0.5;
/// One disc alone, with under this share of the area, is more likely a part than a hole.
constexpr double partShare = 0.05;
/// So are any number of discs that together have under this share.
constexpr double partsShare = 1e-3;
/// Notches and tabs, which make the edge this much longer than that of its box, belong to a part.
constexpr double longestEdge = 1.02;
/// An exact rectangle or circle round another layer is a frame, whatever that layer holds.
constexpr double sharpShare = 0.995;
/// Bodies that hide so many loops are more likely channels with posts in them.
constexpr int manyHidden = 3;

double shareOfCircle(const Shape& shape) {
  return areaOf(shape) / (pi * std::pow(enclosingCircle(shape.chain().points).radius, 2));
}

Box uprightBox(const Shape& shape) {
  Point longest;
  for (int i = 0; i < shape.sides(); ++i) {
    const Point along = shape.side(i).to - shape.side(i).from;
    if (std::norm(along) > std::norm(longest)) longest = along;
  }
  Box upright;
  for (const Point p : shape.chain().points) upright.add(p * magnitude(longest) / longest);
  return upright;
}

double shareOfBox(const Shape& shape) {
  const Box box = uprightBox(shape);
  return areaOf(shape) / (box.width() * box.height());
}

bool isPlain(const Shape& shape) {
  const Box box = uprightBox(shape);
  return perimeter(shape.chain().points) <= longestEdge * 2 * (box.width() + box.height()) &&
         std::max(shareOfBox(shape), shareOfCircle(shape)) >= plainShare;
}

bool areHolesOf(const Shapes& contents, const Shape& body) {
  double area = 0;
  for (const Shape* hole : contents) area += areaOf(*hole);
  if (area < (contents.size() == 1 ? partShare : partsShare) * areaOf(body)) return false;
  const bool sharp = std::max(shareOfBox(body), shareOfCircle(body)) >= sharpShare;
  return std::all_of(contents.begin(), contents.end(), [&](const Shape* hole) {
    if (areaOf(*hole) >= boreShare * areaOf(body) && isPlain(*hole)) return true;
    if (sharp && hole->chain().layer != body.chain().layer) return false;
    return isRound(*hole);
  });
}

Tally tallyOf(const Shapes& shapes) {
  Tally tally;
  for (const Shape* shape : shapes) tally.add(shape->vertex(0), areaOf(*shape));
  return tally;
}

}  // namespace

bool isRound(const Shape& shape) { return shareOfCircle(shape) >= roundShare; }

std::string counted(const Tally& tally, const std::string& noun, const Frame& frame) {
  return std::to_string(tally.count) + " " + noun + (tally.count > 1 ? "s, such as at " : " at ") +
         frame.describe(tally.place);
}

bool warnOfFrame(const Outermost& bodies, Context& context) {
  if (bodies.shapes.empty()) return false;
  const Shape& body = *bodies.shapes[0];
  const Shapes& contents = bodies.contents[0];
  if (contents.empty() || context.fillOf(body.chain().layer) || !isPlain(body) ||
      areHolesOf(contents, body))
    return false;
  context.warnings.push_back(
      "The loop through " + context.frame.describe(body.vertex(0)) +
      " is solved as one solid body, which hides " +
      counted(tallyOf(contents), "loop", context.frame) +
      ". If it is a die edge, wafer or sheet frame, turn on CustomGasPoint and put GasPoint in the "
      "gas inside it, or leave its layer out. If it is the body, give its layer the type solid in "
      "Conditions.");
  return true;
}

bool warnOfChip(const Shape& enclosure, const Outermost& bodies, Context& context) {
  if (context.gasPoint || context.fillOf(enclosure.chain().layer) || !isPlain(enclosure))
    return false;
  Shapes hidden;
  for (int k = 0; k < sizeOf(bodies.shapes); ++k) {
    if (context.fillOf(bodies.shapes[k]->chain().layer)) continue;
    for (const Shape* shape : bodies.contents[k]) {
      if (!shape->chain().merged || !restsOn(*shape, *bodies.shapes[k])) hidden.push_back(shape);
    }
  }
  if (sizeOf(hidden) < manyHidden) return false;
  context.warnings.push_back("The loop through " + context.frame.describe(enclosure.vertex(0)) +
                             " is the enclosure, so the shapes in it are solid, and they hide " +
                             counted(tallyOf(hidden), "loop", context.frame) +
                             ". If it is a chip edge, wafer or sheet frame, turn on CustomGasPoint "
                             "and put GasPoint in the "
                             "channel, or leave its layer out.");
  return true;
}

void warnOfBodiesOutside(const Shape& frame, const std::vector<Loop>& bodies, Context& context) {
  Tally outside;
  for (const Loop& body : bodies) {
    const auto inFrame = [&](Point p) { return surrounds(frame, p); };
    if (std::none_of(body.points.begin(), body.points.end(), inFrame))
      outside.add(body.points[0], signedArea(body.points));
  }
  if (outside.count == 0) return;
  context.warnings.push_back("The bodies include " + counted(outside, "loop", context.frame) +
                             ", outside the frame round GasPoint. If they are only marks, leave "
                             "their layer out.");
}

}  // namespace rarefied::regions
